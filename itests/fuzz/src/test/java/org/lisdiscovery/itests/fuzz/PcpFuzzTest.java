package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.net.InetAddress;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.address.pcp.internal.MapCodec;
import org.lisdiscovery.common.net.IpAddresses;

class PcpFuzzTest {
    private static final InetAddress CLIENT = IpAddresses.parse("192.168.1.20");
    private static final MapCodec OURS = new MapCodec(CLIENT, 0x1234, Bytes.of("abcdefghijkl"));
    private static final MapCodec OTHER_NONCE = new MapCodec(CLIENT, 0x1234, Bytes.of("abcdefghijkL"));
    private static final MapCodec OTHER_PORT = new MapCodec(CLIENT, 0x1235, Bytes.of("abcdefghijkl"));

    static Stream<byte[]> seeds() {
        String rest = "00000078 00000e10" + "00".repeat(12);
        String mapping = "6162636465666768696a6b6c 11000000 1234 1234 00000000000000000000ffff cb007107";
        return Bytes.hex(
                "02810000" + rest + mapping, "02810008" + rest + mapping, "02810003" + rest, "00810001 00000000");
    }

    @MethodSource("seeds")
    @FuzzTest
    void takesAnAddressOnlyFromASuccessForOurMapping(byte[] packet) {
        if (OURS.read(packet).orElse(null) instanceof MapCodec.Mapped mapped) {
            assertThat(packet[3]).isZero();
            assertThat(mapped.lifetime().isNegative()).isFalse();
            assertThat(OTHER_NONCE.read(packet)).isEmpty();
            assertThat(OTHER_PORT.read(packet)).isEmpty();
        }
    }
}
