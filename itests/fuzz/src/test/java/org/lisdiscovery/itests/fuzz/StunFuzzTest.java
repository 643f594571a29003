package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.address.stun.internal.BindingCodec;

class StunFuzzTest {
    private static final BindingCodec OURS = new BindingCodec(Bytes.of("abcdefghijkl"));
    private static final BindingCodec ANOTHER = new BindingCodec(Bytes.of("abcdefghijkL"));

    static Stream<byte[]> seeds() {
        String id = "2112a442 6162636465666768696a6b6c";
        return Bytes.hex(
                "0101 000c" + id + "0020 0008 0001 3326 ea12d545",
                "0101 0020" + id + "8022 0003 6c697300 0020 0014 0002 3326 0113a9fa 6162636465666768696a6b6d",
                "0101 0014" + id + "0020 0008 0001 3326 ea12d545 8028 0004 00000000",
                "0111 000c" + id + "0009 0007 00000400 42616400");
    }

    @MethodSource("seeds")
    @FuzzTest
    void takesAnAddressOnlyFromASuccessOfOurTransaction(byte[] input) throws ProtocolException {
        byte[] datagram = input.clone();
        // With a wrong length, nearly every mutation would be turned away at the door.
        if (datagram.length >= 20 && datagram[2] == 0) {
            ByteBuffer.wrap(datagram).putShort(2, (short) (datagram.length - 20));
        }
        try {
            if (OURS.read(datagram).isEmpty()) {
                return;
            }
            assertThat(datagram).startsWith(1, 1);
        } catch (ProtocolException refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
        }
        assertThat(ANOTHER.read(datagram)).isEmpty();
    }
}
