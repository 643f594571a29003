package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.domain.dhcp.internal.Dhcp6Message;

class Dhcp6FuzzTest {
    private static final byte[] REQUEST = Dhcp6Message.informationRequest(0x010203, Bytes.of("abcdef"), Duration.ZERO);

    static Stream<byte[]> seeds() {
        String head = "07010203 0002 0004 00030001 0001 000a 00030001 616263646566";
        return Bytes.hex(
                head + "0039 000d 03697370 076578616d706c65 00 000d 0002 0000",
                head + "0003 0028 00000001 00000000 00000000"
                        + "0005 0018 20010db8000000000000000000000001 00000e10 00001c20");
    }

    @MethodSource("seeds")
    @FuzzTest
    void givesOnlyDomainNamesAndAnswersOnlyOurRequest(byte[] packet) {
        Dhcp6Message.readReply(packet).ifPresent(reply -> {
            Leases.check(reply.lease(Instant.EPOCH));
            assertThat(reply.status()).isBetween(0, 0xffff);
            if (reply.answers(REQUEST)) {
                assertThat(packet).startsWith(7, 1, 2, 3).containsSequence(Bytes.of("abcdef"));
            }
        });
    }
}
