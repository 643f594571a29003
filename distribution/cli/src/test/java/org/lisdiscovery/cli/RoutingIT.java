package org.lisdiscovery.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.testkit.TestLost;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

class RoutingIT extends WithArchive {
    @AutoClose
    private final TestPsap answeringPoint = TestPsap.start();

    @AutoClose
    private final TestLost lost = TestLost.http().mapCivic("RD", ROAD, URI.create(answeringPoint.uri()));

    @Test
    void locateShowsTheMapping() {
        dns.add("lost.example. NAPTR 100 10 \"u\" \"LoST:http\" \"!.*!" + lost.uri() + "!\" .");

        Run trace = lis("locate", "--lost", "lost.example").exits(0);
        JsonObject route =
                lis("locate", "--lost", lost.uri(), "--json").exits(0).json().getAsJsonObject("route");

        assertThat(trace.out()).contains("urn:service:sos, civic: mapped", answeringPoint.uri() + " (lost)");
        assertThat(route.get("uri").getAsString()).isEqualTo(answeringPoint.uri());
        assertThat(route.get("service").getAsString()).isEqualTo("urn:service:sos");
        assertThat(route.get("source").getAsString()).isEqualTo("lost");
    }

    @Test
    void aRefusedServerIsNamedByItsOption() {
        assertThat(lis("locate", "--lost", "ftp://lost.example").refusal().lines())
                .last()
                .asString()
                .startsWith("lis: --lost: 'ftp://lost.example' is neither");
    }

    @Test
    void aRoutedCallLeavesThroughTheNextHopAndAtLastWithoutItsRoute() {
        dns.publishLis("0.0.127.in-addr.arpa.", lis.uri().toString());
        try (TestPsap nextHop = TestPsap.start()) {
            nextHop.answer(request -> request.header("Geolocation").isPresent()
                    ? 424
                    : request.header("Route").isPresent() ? 503 : 200);
            Run proxy = lis(
                    "proxy",
                    "--listen=127.0.0.1:0",
                    "--next-hop",
                    nextHop.uri(),
                    "--lost",
                    lost.uri(),
                    "--deadline=4000");
            int port = Integer.parseInt(proxy.awaitFirstLine().replaceFirst(".*udp 127.0.0.1:(\\d+).*", "$1"));

            try (TestPhone phone = TestPhone.udp("127.0.0.1", new InetSocketAddress(LOOPBACK, port))) {
                TestSipMessage answer = phone.invite("sip:911@example.org")
                        .header("Route", "<sip:127.0.0.1:" + port + ";lr>")
                        .send()
                        .complete();
                assertThat(answer.status()).isEqualTo(200);
            }

            List<TestSipMessage> invites = nextHop.requests("INVITE");
            assertThat(invites.get(0).header("Geolocation")).isPresent();
            assertThat(invites.get(invites.size() - 1).requestUri()).isEqualTo("sip:911@example.org");
            assertThat(invites)
                    .filteredOn(invite -> invite.header("Route").isPresent())
                    .hasSizeGreaterThan(1)
                    .allSatisfy(invite -> {
                        assertThat(invite.requestUri()).isEqualTo("urn:service:sos");
                        assertThat(invite.values("Route")).containsExactly("<" + answeringPoint.uri() + ";lr>");
                    });
            assertThat(answeringPoint.requests()).isEmpty();
            proxy.terminate().exits(0);
            assertThat(proxy.err()).contains("route from lost").doesNotContain(ROAD, answeringPoint.uri());
        }
    }
}
