package org.lisdiscovery.address.pcp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.common.net.IpAddresses;

/** The packets were exchanged with miniupnpd 2.3.1. */
class MapCodecTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String NONCE = "17ae82cd2788edbaf7f87066";
    private static final String REQUEST =
            "00000000000000000000ffffc0a8010a" + NONCE + "11000000c9e50000" + "00000000000000000000ffff00000000";
    private static final String REPLY = "028100000000007800000005000000000000000000000000" + NONCE
            + "11000000c9e5c9e500000000000000000000ffffc000014b";

    private final InetAddress client = IpAddresses.parse("192.168.1.10");
    private final MapCodec codec = new MapCodec(client, 0xc9e5, HEX.parseHex(NONCE));

    @Test
    void ipv4TravelsMappedAlsoAsNoPreferenceAndInTheDeletion() {
        assertThat(HEX.formatHex(codec.request(Duration.ofSeconds(30)))).isEqualTo("020100000000001e" + REQUEST);
        assertThat(HEX.formatHex(codec.request(Duration.ZERO))).isEqualTo("0201000000000000" + REQUEST);
    }

    @Test
    void theGatewayMayGrantLongerThanWasAsked() {
        assertThat(codec.read(HEX.parseHex(REPLY)))
                .hasValue(new MapCodec.Mapped(IpAddresses.parse("192.0.1.75"), Duration.ofSeconds(120)));
    }

    @Test
    void theAddressInARefusalIsNotUsed() {
        String nonce = "e9402d40b39d6e1f11013050";
        byte[] reply = HEX.parseHex("028100080000001e00000002000000000000000000000000" + nonce
                + "110000009458945800000000000000000000ffffc000024b");
        assertThat(new MapCodec(client, 0x9458, HEX.parseHex(nonce)).read(reply))
                .containsInstanceOf(MapCodec.Refused.class);
    }

    @ParameterizedTest
    @CsvSource({"0, version", "1, opcode", "24, nonce", "35, nonce", "36, protocol", "41, port"})
    void aResponseAboutSomethingElseIsIgnored(int offset, String field) {
        byte[] reply = HEX.parseHex(REPLY);
        reply[offset] ^= 1;
        assertThat(codec.read(reply)).as(field).isEmpty();
    }

    @Test
    void aRefusalWithAnotherNonceAndOurOwnRequestAreIgnored() {
        byte[] reply = HEX.parseHex(REPLY);
        reply[3] = 2;
        reply[24] ^= 1;
        assertThat(codec.read(reply)).isEmpty();
        assertThat(codec.read(codec.request(Duration.ZERO))).isEmpty();
    }

    @Test
    void onlyLegalLengthsAreRead() {
        byte[] reply = HEX.parseHex(REPLY);
        for (int length = 0; length < 1200; length++) {
            assertThat(codec.read(Arrays.copyOf(reply, length)).isPresent())
                    .as("%d bytes", length)
                    .isEqualTo(length >= 60 && length <= 1100 && length % 4 == 0);
        }
    }

    @Test
    void portZeroCannotBeAskedFor() {
        assertThatThrownBy(() -> new MapCodec(client, 0, HEX.parseHex(NONCE)))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
