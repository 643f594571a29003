package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.domain.dhcp.internal.Dhcp4Message;

class Dhcp4FuzzTest {
    static Stream<byte[]> seeds() {
        String head = "02010600 01020304 00000000 00000000 c0a80114" + "00".repeat(88);
        String noFile = head + "00".repeat(128) + "63825363 350105";
        String longName = ("3f" + "61".repeat(63)).repeat(3) + "3d" + "62".repeat(61) + "00";
        return Bytes.hex(
                noFile + "3304 00000e10 d50d 03697370 076578616d706c65 00 0f04 686f6d65 ff",
                noFile + "d5ff" + longName + "ff",
                head + "d509 076578616d706c65 00 ff" + "00".repeat(116) + "63825363 350105 340101 d504 03697370 ff");
    }

    @MethodSource("seeds")
    @FuzzTest
    void givesOnlyDomainNames(byte[] packet) {
        Dhcp4Message.readAck(packet).ifPresent(ack -> {
            assertThat(ack.transaction()).isEqualTo(ByteBuffer.wrap(packet).getInt(4));
            Leases.check(ack.lease(Instant.EPOCH));
        });
    }
}
