package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.LisServer.locationOf;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Io;
import org.lisdiscovery.itests.lab.harness.JsonReport;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisCommand;
import org.lisdiscovery.itests.lab.harness.LisServer;
import org.lisdiscovery.itests.lab.harness.Program;

/** DHCP comes first (RFC 7216 §4.4). All sources run, and reverse DNS would find a LIS too. */
@InLab("NAPTR6=none")
class DhcpIT {
    private static final String PUBLIC = "192.0.1.75";
    private static final String DHCP_LIS = "https://dhcp.isp.example/held";

    @BeforeAll
    void publishTheAccessDomains(Lab lab) {
        lab.dns()
                .add("isp.example.", "dhcp A " + lab.isp().address())
                .publish("home.isp.example.", DHCP_LIS)
                .publish("elsewhere.isp.example.", LisServer.uri("/notlocatable"))
                .reload();
    }

    @Test
    void option213Wins(Lab lab) {
        serve(lab, "213", "home.isp.example");

        assertDhcpWins(lab.device(), "option 213 is home.isp.example. by DHCPINFORM");
    }

    @Test
    void option213WinsForAnOrdinaryUser(Lab lab) {
        serve(lab, "213", "home.isp.example");

        assertDhcpWins(lab.device().asOrdinaryUser(), "by DHCPINFORM from an unprivileged port");
    }

    @Test
    void option57Wins(Lab lab) {
        serve(lab, "57", "home.isp.example");

        JsonReport report = new LisCommand(lab.device()).locate();

        assertThat(report).extracting(JsonReport::source, JsonReport::lis).containsExactly("dhcp", DHCP_LIS);
        assertThat(report.trace()).anyMatch(line -> line.contains("option 57 is home.isp.example."));
        assertThat(report.pidf()).containsAnyOf(locationOf(PUBLIC), locationOf("2001:db8:1:1::10"));
    }

    @Test
    void theLeaseOfDhclientWinsWhenNoServerAnswers(Lab lab) {
        serve(lab, "213", "home.isp.example");
        Path config = Io.write(lab.file("dhclient/dhclient.conf"), "also request v4-access-domain;\n");
        String leases = "/var/lib/dhcp/dhclient.eth0.leases";
        // The device has its address already, and dhclient's own script would change files of the machine.
        try (Program dhclient = lab.device()
                .start("dhclient", "-d", "-cf", config.toString(), "-sf", "/bin/true", "-lf", leases, "eth0")) {
            dhclient.awaitText("bound to 192.168.1.10");
            lab.gateway()
                    .run(
                            "nft",
                            "table ip mute { chain in { type filter hook input priority 0; udp dport 67 drop; }; }");

            assertDhcpWins(lab.device().asOrdinaryUser(), "by the lease in " + leases);
        } finally {
            lab.gateway().run("nft", "add table ip mute; delete table ip mute");
            lab.device().run("rm", "-f", leases);
        }
    }

    @Test
    void reverseDnsTakesOverWhenTheLisSaysNotLocatable(Lab lab) {
        serve(lab, "213 57", "elsewhere.isp.example");

        JsonReport report = new LisCommand(lab.device()).locate();

        assertThat(report.trace())
                .anyMatch(line -> line.startsWith(LisServer.uri("/notlocatable")) && line.contains("notLocatable"));
        assertThat(report)
                .extracting(JsonReport::domain, JsonReport::lis)
                .containsExactly("1.0.192.in-addr.arpa.", LisServer.uri("/held"));
        assertThat(report.pidf()).contains(locationOf(PUBLIC));
    }

    private static void serve(Lab lab, String options, String domain) {
        lab.daemon("dnsmasq").restart("ACCESS_OPTIONS=" + options, "ACCESS_DOMAIN=" + domain);
    }

    private static void assertDhcpWins(Host device, String how) {
        JsonReport report = new LisCommand(device).locate();

        assertThat(report)
                .extracting(JsonReport::source, JsonReport::domain, JsonReport::lis)
                .containsExactly("dhcp", "home.isp.example.", DHCP_LIS);
        assertThat(report.trace()).anyMatch(line -> line.contains(how));
        assertThat(report.pidf()).contains(locationOf(PUBLIC));
    }
}
