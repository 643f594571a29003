package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.gateway.internal.DefaultRoute;
import org.lisdiscovery.gateway.internal.RouteTables;

class RouteTableFuzzTest {
    static Stream<byte[]> seeds() {
        String any = "0".repeat(32) + " 00 ";
        return Bytes.texts(
                "eth0\t00000000\t0101A8C0\t0003\t0\t0\t-100\t00000000\t0\t0\t0\n",
                any + any + "fe800000000000000000000000000001 00000400 00000001 00000000 00450003    wlan0\n",
                "Destination Gateway Flags Netif Expire\ndefault 192.168.1.1 UGScg en0\ndefault fe80::1%en0 UG en0\n",
                "   0.0.0.0   0.0.0.0   192.168.1.1   192.168.1.20   25\r\n 12  281 ::/0   fe80::1\r\n");
    }

    @MethodSource("seeds")
    @FuzzTest
    void givesAtMostOneWholeRouteForALine(byte[] table) {
        String text = Bytes.text(table);
        for (List<DefaultRoute> routes : List.of(
                RouteTables.linux(text.lines(), ByteOrder.LITTLE_ENDIAN),
                RouteTables.macOs(text),
                RouteTables.windows(text))) {
            assertThat(routes).hasSizeLessThanOrEqualTo((int) text.lines().count());
            for (DefaultRoute route : routes) {
                assertThat(route.metric()).isNotNegative();
                assertThat(route.device()).matches("\\S+");
            }
        }
    }
}
