package org.lisdiscovery.common.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterfaceRoleTest {
    private static final byte[] MAC = {2, 0, 0, 0, 0, 1};

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "1, device, '', HARDWARE",
        "65534, device, DEVTYPE=wwan, HARDWARE",
        "65534, mtu, DEVTYPE=wireguard, TUNNEL",
        "65534, tun_flags, '', TUNNEL",
        "1, tun_flags, '', TAP",
        "778, mtu, '', TUNNEL",
        "1, lower_eth0/device, DEVTYPE=vxlan, TUNNEL",
        "512, mtu, DEVTYPE=ppp, PPP",
        "1, bridge lower_veth1/mtu, DEVTYPE=bridge, VIRTUAL_BRIDGE",
        "1, bridge lower_veth1/mtu lower_bond0/lower_eth0/device, DEVTYPE=bridge, HARDWARE",
        "1, mtu, '', OTHER"
    })
    void sysfsTellsTheKindWhateverTheName(String type, String entries, String uevent, LinkKind kind)
            throws IOException {
        describe(type, entries, uevent);

        assertThat(new Sysfs(directory).kind("office", 7, MAC)).contains(kind);
    }

    @Test
    void sysfsOfAnotherNamespaceIsNotBelieved() throws IOException {
        describe("1", "device", "");

        assertThat(new Sysfs(directory).kind("office", 8, MAC)).isEmpty();
        assertThat(new Sysfs(directory).kind("office", 7, new byte[6])).isEmpty();
        assertThat(new Sysfs(directory).kind("other", 7, MAC)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "link/ether 02:00:00:00:00:01 parentbus pci \\    altname enp0s3, HARDWARE",
        "link/ether 02:00:00:00:00:01 \\    bridge_slave state forwarding, HARDWARE",
        "link/ether 02:00:00:00:00:01 \\    veth \\    bridge_slave state forwarding, OTHER",
        "link/none  promiscuity 0 \\    wireguard addrgenmode none, TUNNEL",
        "link/none  promiscuity 0 \\    xfrm if_id 0x1, TUNNEL",
        "link/none  promiscuity 0 \\    tun type tun pi off, TUNNEL",
        "link/ether 02:00:00:00:00:01 \\    tun type tap pi off, TAP",
        "link/ppp  promiscuity 0 \\    ppp addrgenmode eui64, PPP",
        "link/ether 02:00:00:00:00:01 \\    bridge forward_delay 1500, VIRTUAL_BRIDGE"
    })
    void theIpCommandTellsItToo(String details, LinkKind kind) {
        assertThat(IpCommand.kindIn("7: office: <UP> mtu 1500 qlen 1000\\    " + details))
                .isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource({
        "OTHER, eth0, eth0, false, OTHER",
        "OTHER, green0, green0, false, OTHER",
        "OTHER, site0, site0, false, OTHER",
        "OTHER, utun3, utun3, false, TUNNEL",
        "OTHER, tap0, tap0, false, TAP",
        "OTHER, office, office, true, TUNNEL",
        "OTHER, ppp0, ppp0, true, PPP",
        "OTHER, pdp_ip0, pdp_ip0, true, HARDWARE",
        "OTHER, eth5, TAP-Windows Adapter V9, false, TUNNEL",
        "OTHER, vboxnet0, vboxnet0, false, VIRTUAL_BRIDGE",
        "HARDWARE, wg0, wg0, false, HARDWARE"
    })
    void namesCountOnlyWhereTheKindIsOpen(
            LinkKind told, String name, String description, boolean pointToPoint, LinkKind kind) {
        assertThat(told.orGuess(name, description, pointToPoint)).isEqualTo(kind);
    }

    /** Each interface is {@code NAME:KIND:ROLE}. */
    @ParameterizedTest
    @CsvSource({
        "eth0:HARDWARE:ACCESS ppp0:PPP:VPN, eth0, 0",
        "eth0:HARDWARE:ACCESS ppp0:PPP:ACCESS, '', 0",
        "eth0:HARDWARE:ACCESS ppp0:PPP:VPN, , 0",
        "ppp0:PPP:ACCESS br0:VIRTUAL_BRIDGE:GUESTS wg0:TUNNEL:VPN, wg0, 0",
        "ppp0:PPP:ACCESS ppp1:PPP:VPN, '', 1",
        "eth0:HARDWARE:ACCESS ppp0:PPP:ACCESS ppp1:PPP:ACCESS, eth0, 2",
        "eth0:HARDWARE:ACCESS lab:VIRTUAL_BRIDGE:GUESTS corp:TAP:VPN, eth0, 0",
        "br0:VIRTUAL_BRIDGE:ACCESS ppp0:PPP:VPN, br0, 0",
        "eth0:TAP:ACCESS, eth0, 0",
        "wg0:TUNNEL:VPN, '', 0"
    })
    void rolesDependOnWhatElseLeadsOut(String interfaces, @Nullable String routed, int pppoeSessions) {
        Map<String, LinkKind> kinds = new LinkedHashMap<>();
        Map<String, InterfaceRole> expected = new HashMap<>();
        for (String link : interfaces.split(" ", -1)) {
            String[] parts = link.split(":", -1);
            kinds.put(parts[0], LinkKind.valueOf(parts[1]));
            expected.put(parts[0], InterfaceRole.valueOf(parts[2]));
        }
        Uplinks uplinks = new Uplinks(Optional.ofNullable(routed).map(Set::of), pppoeSessions);

        assertThat(InterfaceRole.of(kinds, () -> uplinks)).isEqualTo(expected);
    }

    @Test
    void anUplinkHasARouterToTheInternetOrToOneHost() throws IOException {
        assertThat(Uplinks.read(directory)).isEqualTo(new Uplinks(Optional.empty(), 0));
        // These addresses read the same in either byte order.
        Files.writeString(directory.resolve("route"), """
                Iface Destination Gateway Flags RefCnt Use Metric Mask MTU Window IRTT
                default0 00000000 0A01010A 0003 0 0 0 00000000 0 0 0
                host0 0A02020A 0A01010A 0007 0 0 0 FFFFFFFF 0 0 0
                lan0 0A00000A 0A01010A 0003 0 0 0 00FFFFFF 0 0 0
                ppp0 00000000 00000000 0001 0 0 0 00000000 0 0 0
                """);
        String none = "0".repeat(32);
        Files.writeString(directory.resolve("ipv6_route"), """
                %1$s 00 %1$s 00 fe800000000000000000000000000001 00000400 00000001 00000000 00000003     six0
                %1$s 00 %1$s 00 %1$s ffffffff 00000001 00000000 00200200       lo
                """.formatted(none));
        Files.writeString(directory.resolve("pppoe"), "Id Address Device\n00000100 02:00:00:00:00:01 eth1\n");

        assertThat(Uplinks.read(directory)).isEqualTo(new Uplinks(Optional.of(Set.of("default0", "host0", "six0")), 1));
    }

    private void describe(String type, String entries, String uevent) throws IOException {
        Path link = directory.resolve("office");
        for (String entry : entries.split(" ", -1)) {
            Files.createDirectories(link.resolve(entry));
        }
        Files.writeString(link.resolve("type"), type + "\n");
        Files.writeString(link.resolve("ifindex"), "7\n");
        Files.writeString(link.resolve("address"), "02:00:00:00:00:01\n");
        Files.writeString(link.resolve("uevent"), uevent + "\nINTERFACE=office\n");
    }
}
