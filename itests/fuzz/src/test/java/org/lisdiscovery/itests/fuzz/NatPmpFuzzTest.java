package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.net.ProtocolException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.address.natpmp.internal.NatPmpCodec;

class NatPmpFuzzTest {
    static Stream<byte[]> seeds() {
        return Bytes.hex("0080 0000 00000e10 cb007107", "0080 0003 00000e10 00000000", "0280 0001", "0000 0001");
    }

    @MethodSource("seeds")
    @FuzzTest
    void takesAnAddressOnlyFromASuccess(byte[] packet) {
        try {
            NatPmpCodec.read(packet).ifPresent(external -> {
                assertThat(packet).startsWith(0, 0x80, 0, 0);
                assertThat(external.getAddress()).isEqualTo(Arrays.copyOfRange(packet, 8, 12));
            });
        } catch (ProtocolException refusal) {
            assertThat(Arrays.copyOfRange(packet, 2, 4)).isNotEqualTo(new byte[2]);
        }
    }
}
