package org.lisdiscovery.sip.proxy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.dns.NextHopResolver;
import org.lisdiscovery.dns.internal.DnsResolver;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

/** Next hops by NAPTR and SRV, through the real resolver. */
class NextHopNamesTest extends OnTheWire {
    private final TestPsap second = closing(TestPsap.start());
    private TestDns dns;

    @BeforeEach
    void startDns() throws IOException {
        dns = closing(TestDns.start()).add("edge.trunk.example. 0 IN A 127.0.0.1");
    }

    @Test
    void srvRecordsAreTriedByPriority() throws IOException {
        dns.add(srv("_sip._udp.trunk.example.", 20, psap), srv("_sip._udp.trunk.example.", 10, second));
        start("sip:trunk.example");
        second.refuse(503);

        assertThat(phone().call(SOS).status()).isEqualTo(200);

        assertThat(second.awaitRequest("INVITE").transport()).isEqualTo("UDP");
        assertThat(branches(psap.requests("INVITE"))).hasSize(1);
    }

    @Test
    void naptrChoosesTheTransport() throws IOException {
        dns.add(
                "trunk.example. 0 IN NAPTR 20 10 \"s\" \"SIP+D2U\" \"\" _sip._udp.trunk.example.",
                "trunk.example. 0 IN NAPTR 10 10 \"S\" \"SIP+D2T\" \"\" stream.trunk.example.",
                "trunk.example. 0 IN NAPTR 5 10 \"s\" \"SIP+D2S\" \"\" _sip._udp.trunk.example.",
                srv("stream.trunk.example.", 10, psap),
                srv("_sip._udp.trunk.example.", 10, second));
        start("sip:trunk.example");

        phone().call(SOS);

        assertThat(psap.awaitRequest("INVITE").transport()).isEqualTo("TCP");
        assertThat(second.requests()).isEmpty();
    }

    @Test
    void aTransportRulesOutNaptrAndAPortRulesOutSrv() throws IOException {
        dns.add(srv("_sip._udp.edge.trunk.example.", 10, second), srv("_sip._tcp.edge.trunk.example.", 10, psap));
        start("sip:edge.trunk.example;transport=tcp");
        phone().call(SOS);
        configure("next.hops", "sip:edge.trunk.example:" + psap.address().getPort());
        phone().call(SOS);

        assertThat(psap.requests("INVITE")).map(TestSipMessage::transport).containsSubsequence("TCP", "UDP");
        assertThat(dns.queries()).noneMatch(query -> query.type().equals("NAPTR"));
    }

    @Test
    void anEmergencyCallWaitsForTheResolverAfterAStart() throws IOException {
        configure("listen", "127.0.0.1:0");
        dns.add(srv("_sip._udp.trunk.example.", 10, psap));
        proxy.close();
        proxy = null;
        apply("listen", text(address), "next.hops", "sip:trunk.example");
        eventually(() -> !proxy.serving().orElseThrow().sockets().isEmpty());
        TestCall call = phone().invite(SOS).send();
        eventually(() -> locator.located.size() == 1);

        proxy.bindResolver(resolver());

        assertThat(call.awaitFinal().status()).isEqualTo(200);
    }

    private void start(String nextHop) throws IOException {
        apply("next.hops", nextHop);
        proxy.bindResolver(resolver());
        configure();
    }

    private NextHopResolver resolver() throws IOException {
        return closing(new DnsResolver(Map.of("servers", dns.hostPort())));
    }

    private static String srv(String name, int priority, TestPsap target) {
        return name + " 0 IN SRV " + priority + " 10 " + target.address().getPort() + " edge.trunk.example.";
    }
}
