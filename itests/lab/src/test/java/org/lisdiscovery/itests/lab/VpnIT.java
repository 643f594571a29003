package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.Waits.await;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.itests.lab.harness.Build;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.JsonReport;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisCommand;
import org.lisdiscovery.itests.lab.harness.LisServer;
import org.lisdiscovery.itests.lab.harness.Program;

/** The device has a VPN that ends at the ISP, whose LIS would locate its exit, or a bridge for containers. */
@InLab
class VpnIT {
    private static final String HOME = "192.0.1.75";
    private static final String EXIT = "192.0.1.200";
    private static final String HALVES = "ip route add 0.0.0.0/1 via 10.8.0.1; ip route add 128.0.0.0/1 via 10.8.0.1";
    private static final String TABLE = "ip route add default via 10.8.0.1 table 7; ip rule add pref 20 ";

    private Lab lab;
    private long ispProcess;
    private Optional<Program> tunnel = Optional.empty();

    @BeforeAll
    void prepareTheExit(Lab lab) {
        this.lab = lab;
        ispProcess = lab.isp()
                .start("sh", "-c", "echo ready; exec sleep 3600")
                .awaitText("ready")
                .pid();
        lab.isp().run("nft", """
                table ip vpn { chain in { type nat hook input priority 100; iifname "far" snat to %s; }; }
                """.formatted(EXIT));
    }

    @AfterEach
    void disconnect() {
        tunnel.ifPresent(Program::close);
        onDevice("""
                ip rule del pref 10 || true; ip rule del pref 20 || true; ip route del 198.51.100.1 || true
                ip route replace default via 192.168.1.1""");
    }

    @ParameterizedTest
    @CsvSource({
        "tun, office, natpmp, " + HALVES,
        "tap, office, natpmp, " + TABLE
                + "not fwmark 7 table 7; ip rule add pref 10 table main suppress_prefixlength 0",
        "tun, ppp0, natpmp, " + TABLE + "from 192.168.1.10 to 198.51.100.0/24 table 7",
        "tun, office, local, ip route add 2000::/3 dev office"
    })
    void aLisFoundAtHomeIsNotAskedThroughTheVpn(String mode, String name, String source, String routing) {
        connect(mode, name, routing);
        int asked = lab.lis().requests("/held").size();

        JsonReport report = locate(source);

        assertThat(report.pidf()).isNull();
        assertThat(report.trace()).anyMatch(step -> step.contains("leads into the VPN on " + name));
        assertThat(lab.lis().requests("/held")).hasSize(asked);
    }

    @Test
    void aLisThatIsRoutedAroundTheVpnLocatesTheHome() {
        connect("tun", "office", HALVES + "; ip route add 198.51.100.1 via 192.168.1.1");

        assertThat(locate("natpmp").pidf()).contains(LisServer.locationOf(HOME));
    }

    @Test
    void pppIsAVpnBesideAnotherUplinkAndTheAccessLineWithoutOne() {
        connect("tun", "ppp0", HALVES);
        JsonReport beside = locate("stun");
        assertThat(beside.pidf()).isNull();
        assertThat(beside.trace()).anyMatch(step -> step.startsWith(EXIT + ": the exit of a VPN"));

        onDevice("ip route del default; ip -6 route del default");
        JsonReport alone = locate("stun");
        onDevice("ip -6 route add default via 2001:db8:1:1::1");
        assertThat(alone.pidf()).contains(LisServer.locationOf(EXIT));
    }

    @Test
    void aContainerThatStartsIsNoMoveAndItsBridgeIsNotAsked() {
        try (Program proxy = new LisCommand(lab.device())
                .start(List.of(
                        "proxy",
                        "--listen=127.0.0.1:5060",
                        "--next-hop=sip:127.0.0.1:5070",
                        "--sources=natpmp",
                        "--site=192.168.1.0/24"))) {
            proxy.await("it is ready", () -> proxy.output().contains("ready"));
            onDevice("""
                    ip link add guests up type bridge; ip link add port up master guests type veth peer inner
                    ip link set inner up; ip addr add 172.17.0.1/16 dev guests""");

            assertThat(locate("dhcp,local").trace())
                    .anyMatch(step -> step.startsWith("guests: 172.17.0.1 (a bridge"))
                    .noneMatch(step -> step.contains(" on guests"));
            await("the proxy has looked at the interfaces a few times")
                    .during(Duration.ofSeconds(2))
                    .until(() -> !proxy.errors().contains("starts again"));

            onDevice("ip addr add 192.168.1.11/24 dev eth0");
            proxy.awaitText("starts again");
        } finally {
            onDevice("ip link del guests; ip link del port; ip addr del 192.168.1.11/24 dev eth0 || true");
        }
    }

    private void connect(String mode, String name, String routing) {
        String script = Build.lab("scripts/tunnel.py").toString();
        tunnel = Optional.of(lab.device()
                .start("/usr/bin/python3", script, mode, name, "far")
                .awaitText("ready"));
        onDevice("ip link set far netns %d; ip link set %2$s up; ip addr add 10.8.0.2/24 dev %2$s; %3$s"
                .formatted(ispProcess, name, routing));
        lab.isp().run("sh", "-ec", """
                ip link set far up; ip addr add 10.8.0.1/24 dev far; ip route add 192.168.1.0/24 via 10.8.0.2""");
    }

    private JsonReport locate(String sources) {
        return new LisCommand(lab.device()).locate("--sources", sources, "--stun=198.51.100.1", "--deadline=10000");
    }

    private void onDevice(String commands) {
        lab.device().run("sh", "-ec", commands);
    }
}
