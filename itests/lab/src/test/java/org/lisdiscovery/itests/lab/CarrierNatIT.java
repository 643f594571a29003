package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.LisServer.locationOf;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.Build;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.JsonReport;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisCommand;
import org.lisdiscovery.itests.lab.harness.LisServer;

/** RFC 7216 Figure 2: one LIS between the home router and the carrier's NAT, and one beyond it. */
class CarrierNatIT {
    private static final String NEARER = "https://near.isp.example/held";
    private static final String CARRIER = "198.51.100.75";

    /** Only such an address does miniupnpd tell. */
    @Nested
    @InLab({"CARRIER_NAT=yes", "WAN_IP=192.0.1.75"})
    class WithAnOrdinaryWanAddress {
        @Test
        void theNearerLisIsPicked(Lab lab) {
            JsonReport report = new LisCommand(lab.device()).locate("--stun", "stun.isp.example");

            assertThat(report.lis()).isEqualTo(NEARER);
            assertThat(report.pidf()).contains(locationOf("192.0.1.75"));
            assertThat(lab.lis().requests("/held")).isEmpty();
            assertTheFurtherLisWouldAnswer(
                    new LisCommand(lab.device()).locate("--stun", "stun.isp.example", "--sources", "stun"));
        }
    }

    @Nested
    @InLab({"CARRIER_NAT=yes", "WAN_IP=100.64.1.75"})
    class WithASharedWanAddress {
        @Test
        void theFurtherLisServesWhenTheRouterWithholdsIt(Lab lab) {
            JsonReport report = new LisCommand(lab.device()).locate("--stun", "stun.isp.example");

            assertTheFurtherLisWouldAnswer(report);
            assertThat(report.addresses())
                    .extracting(JsonReport.Address::source)
                    .containsOnly("local", "stun");
        }

        @Test
        void theNearerLisIsPickedWhenAPluginTellsIt(Lab lab) {
            String page = AcmeRouter.serveStatusPage(lab, "100.64.1.75");

            JsonReport report = new LisCommand(lab.device())
                    .locate(
                            "--stun=stun.isp.example",
                            "--plugins=" + Build.examplePlugin().getParent(),
                            "--set=" + AcmeRouter.PID + ":status.url=" + page);

            assertThat(report)
                    .extracting(JsonReport::source, JsonReport::domain, JsonReport::lis)
                    .containsExactly("acme", "1.64.100.in-addr.arpa.", NEARER);
            assertThat(report.pidf()).contains(locationOf("100.64.1.75"));
        }
    }

    private static void assertTheFurtherLisWouldAnswer(JsonReport report) {
        assertThat(report)
                .extracting(JsonReport::source, JsonReport::address, JsonReport::lis)
                .containsExactly("stun", CARRIER, LisServer.uri("/held"));
        assertThat(report.pidf()).contains(locationOf(CARRIER));
    }
}
