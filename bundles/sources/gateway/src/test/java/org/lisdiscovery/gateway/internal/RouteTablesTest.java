package org.lisdiscovery.gateway.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteOrder;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.common.net.IpAddresses;

/** The macOS and Windows samples are written after those programs' formats, not captured from them. */
class RouteTablesTest {
    static DefaultRoute route(String gateway, String device, long metric) {
        return new DefaultRoute(IpAddresses.parse(gateway), device, metric);
    }

    @Test
    void linuxIpv4LeavesOutHalfRoutesAndThoseWithoutARouter() {
        String table = """
                Iface\tDestination\tGateway \tFlags\tRefCnt\tUse\tMetric\tMask\t\tMTU\tWindow\tIRTT
                tun0\t00000000\t0100080A\t0003\t0\t0\t0\t00000080\t0\t0\t0
                wlan0\t00000000\t0101A8C0\t0003\t0\t0\t600\t00000000\t0\t0\t0\s\s
                eth1\t00000000\tFE00000A\t0003\t0\t0\t-1\t00000000\t0\t0\t0
                ppp0\t00000000\t00000000\t0001\t0\t0\t0\t00000000\t0\t0\t0
                wlan0\t0001A8C0\t00000000\t0001\t0\t0\t600\t00FFFFFF\t0\t0\t0
                """;
        assertThat(RouteTables.linux(table.lines(), ByteOrder.LITTLE_ENDIAN))
                .containsExactly(route("192.168.1.1", "wlan0", 600), route("10.0.0.254", "eth1", 4_294_967_295L));
    }

    @Test
    void linuxIpv4OnABigEndianMachine() {
        Stream<String> table = Stream.of("eth0\t00000000\tC0A80101\t0003\t0\t0\t0\t00000000\t0\t0\t0");
        assertThat(RouteTables.linux(table, ByteOrder.BIG_ENDIAN)).containsExactly(route("192.168.1.1", "eth0", 0));
    }

    @Test
    void linuxIpv6LeavesOutTheRejectRoute() {
        String table = """
                20010db8000000000000000000000000 40 ZERO 00 ZERO 00000100 00000001 00000000 00000001     eth0
                ZERO 00 ZERO 00 fe800000000000000000000000000001 00000400 00000002 00000000 00450003     eth0
                ZERO 00 ZERO 00 ZERO ffffffff 00000001 00000000 00200200       lo
                """.replace("ZERO", "0".repeat(32));
        assertThat(RouteTables.linux(table.lines(), ByteOrder.LITTLE_ENDIAN))
                .containsExactly(route("fe80::1", "eth0", 1024));
    }

    @Test
    void macOs() {
        String output = """
                Routing tables

                Internet:
                Destination        Gateway            Flags               Netif Expire
                default            192.168.1.1        UGScg                 en0
                default            link#21            UCSIg           bridge100      !
                127                127.0.0.1          UCS                   lo0
                192.168.1.1        2:0:0:0:0:1        UHLWIir               en0   1187

                Internet6:
                Destination                             Gateway                         Flags           Netif Expire
                default                                 fe80::1%en0                     UGcg              en0
                ::1                                     ::1                             UHL               lo0
                """;
        assertThat(RouteTables.macOs(output))
                .containsExactly(route("192.168.1.1", "en0", 0), route("fe80::1", "en0", 1));
    }

    @Test
    void olderMacOsHasMoreColumns() {
        String output = """
                Destination        Gateway            Flags        Refs      Use   Netif Expire
                default            10.0.1.1           UGSc           42        0     en1
                """;
        assertThat(RouteTables.macOs(output)).containsExactly(route("10.0.1.1", "en1", 0));
    }

    @ParameterizedTest
    @CsvSource({
        "Active Routes:, Persistent Routes:, On-link, Default",
        "Aktive Routen:, Ständige Routen:, Auf Verbindung, Standard",
        "Itinéraires actifs :, Itinéraires persistants :, On-link, Par défaut",
        "Rutas activas:, Rutas persistentes:, En vínculo, Predeterminada",
        "アクティブ ルート:, 固定ルート:, リンク上, 既定"
    })
    void windowsInAnyLanguage(String active, String persistent, String onLink, String byDefault) {
        String output = """
                ===========================================================================
                 12...02 00 00 00 00 10 ......Ethernet Adapter
                  1...........................Software Loopback Interface 1
                ===========================================================================
                %1$s
                          0.0.0.0          0.0.0.0      192.168.1.1     192.168.1.10     25
                          0.0.0.0          0.0.0.0         %3$s         10.8.0.2      5
                          0.0.0.0        128.0.0.0         10.8.0.1         10.8.0.2      5
                      192.168.1.0    255.255.255.0         %3$s      192.168.1.10    281
                ===========================================================================
                %2$s
                          0.0.0.0          0.0.0.0       172.16.0.1  %4$s
                          0.0.0.0          0.0.0.0       172.16.0.2       1
                ===========================================================================
                %1$s
                 12    281 ::/0                     fe80::1
                 17    281 ::/0                     %3$s
                  1    331 ::1/128                  %3$s
                ===========================================================================
                %2$s
                  0 4294967295 ::/0                     2001:db8::1
                """.formatted(active, persistent, onLink, byDefault).replace("\n", "\r\n");
        assertThat(RouteTables.windows(output))
                .containsExactly(route("192.168.1.1", "192.168.1.10", 25), route("fe80::1", "12", 281));
    }
}
