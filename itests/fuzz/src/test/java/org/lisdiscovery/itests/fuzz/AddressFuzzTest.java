package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Network;

class AddressFuzzTest {
    static Stream<byte[]> seeds() {
        return Bytes.texts(
                "192.0.2.75",
                "[2001:db8::1]:53",
                "::ffff:10.0.0.1",
                "fe80::1%eth0",
                "2001:db8::/48",
                "10.0.0.0/8",
                "lis.example.:443");
    }

    @MethodSource("seeds")
    @FuzzTest
    void whatIsWrittenIsReadBackTheSame(byte[] input) {
        String text = Bytes.text(input);
        IpAddresses.tryParse(text)
                .ifPresent(address -> assertThat(IpAddresses.parse(IpAddresses.format(address)))
                        .isEqualTo(address));
        roundTrip(text, HostPort::parse);
        roundTrip(text, Network::parse);
    }

    private static void roundTrip(String text, Function<String, Object> parser) {
        Object parsed;
        try {
            parsed = parser.apply(text);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).isExactlyInstanceOf(IllegalArgumentException.class);
            return;
        }
        assertThat(parser.apply(parsed.toString())).isEqualTo(parsed);
    }
}
