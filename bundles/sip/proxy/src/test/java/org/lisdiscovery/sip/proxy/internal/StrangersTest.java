package org.lisdiscovery.sip.proxy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

class StrangersTest extends OnTheWire {
    private static final String ABROAD = "sip:+442079460000@trunk.example";

    private TestPhone stranger;

    @BeforeEach
    void start() {
        configure("allow", "127.1.0.0/16");
        stranger = phoneAt("127.2.0.1");
    }

    @Test
    void onlyAnAllowedSourceReachesTheNextHop() {
        for (String method : List.of("INVITE", "REGISTER", "MESSAGE", "OPTIONS", "BYE")) {
            assertThat(stranger.request(method, ABROAD).send().awaitFinal().status())
                    .isEqualTo(403);
            TestCall posing = stranger.request(method, ABROAD)
                    .without("To")
                    .header("To", "<urn:service:sos>;tag=1")
                    .header("Route", "<sip:" + text(address) + ";lr>")
                    .send();
            assertThat(posing.awaitFinal().status()).isEqualTo(403);
        }
        assertThat(psap.requests()).isEmpty();
        assertThat(phoneAt("127.1.2.3").call(ABROAD).status()).isEqualTo(200);
    }

    @Test
    void aStrangersEmergencyCallPassesWholeButOpensNoWayElsewhere() {
        TestCall call = stranger.invite("sip:911@example.com").send();
        TestSipMessage answer = call.awaitFinal();

        assertThat(call.sendInDialog("INVITE").status()).isEqualTo(200);
        assertThat(call.sendInDialog("REFER").status()).isEqualTo(403);
        TestCall.Builder elsewhere =
                numbered(stranger.invite(ABROAD), answer.header("Call-ID").orElseThrow(), "9 INVITE");
        for (String header : List.of("From", "To")) {
            elsewhere.without(header).header(header, answer.header(header).orElseThrow());
        }
        assertThat(elsewhere
                        .header("Route", answer.values("Record-Route").get(0))
                        .send()
                        .awaitFinal()
                        .status())
                .isEqualTo(403);

        assertThat(inDialog(stranger, "INVITE", answer)
                        .without("CSeq")
                        .header("CSeq", "10 INVITE")
                        .header("Route", "<sip:+442079460000@" + text(psap.address()) + ">")
                        .send()
                        .awaitFinal()
                        .status())
                .isEqualTo(403);
        assertThat(call.sendInDialog("REGISTER").status()).isEqualTo(403);

        restart("listen", text(address), "allow", "127.1.0.0/16");
        assertThat(call.hangUp().status()).isEqualTo(200);
    }

    @Test
    void aSecondKeyRefusesEmergencyCallsToo() {
        configure("allow.any.emergency", "false");

        assertThat(stranger.call(SOS).status()).isEqualTo(403);
        assertThat(phoneAt("127.1.2.3").call(SOS).status()).isEqualTo(200);
    }

    @Test
    void anOpenProxyWarnsUnlessItListensOnLoopback() {
        configure("allow", "");
        assertThat(proxy.configuration().warnings()).isEmpty();

        String log = logOf(() -> configure("listen", "0.0.0.0:0"));

        assertThat(log).contains("--allow");
        assertThat(proxy.configuration().warnings()).singleElement().asString().contains("--allow");
        configure("allow", "127.0.0.0/8");
        assertThat(proxy.configuration().warnings()).isEmpty();
    }

    @Test
    void aHopsEmergencyCallWaitsForNoSilentDnsAndDoesNotComeBackFromWhereItAsked() {
        configure("next.hop.sources", HOP_SOURCE);
        TestPsap gateway = closing(TestPsap.start()).refuse(503);
        assertThat(hop().call("sip:911@" + text(gateway.address())).status()).isEqualTo(503);
        assertThat(psap.requests()).isEmpty();

        proxy.bindResolver(new FakeHopResolver(CompletableFuture::new));

        assertThat(hop().call("sip:911@silent.example:5060").status()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {SOS, "tel:112", "sip:911@PROXY"})
    void anEmergencyCallFromAHopsAddressGoesToANextHopAndLocatesNobody(String uri) {
        calls.configure(Map.of("default.location.civic", "country=US; A1=IL; A3=Springfield"));
        configure("next.hop.sources", HOP_SOURCE);

        TestCall call = hop().invite(uri.replace("PROXY", text(address))).send();

        assertThat(call.complete().status()).isEqualTo(200);
        assertThat(psap.awaitRequest("INVITE").bodyText()).contains("Springfield");
        psap.awaitRequest("BYE");
        assertThat(locator.located).isEmpty();
    }
}
