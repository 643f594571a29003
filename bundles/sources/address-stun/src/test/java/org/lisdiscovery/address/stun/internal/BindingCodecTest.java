package org.lisdiscovery.address.stun.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.net.InetAddress;
import java.net.ProtocolException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.common.net.IpAddresses;

class BindingCodecTest {
    private static final String ID = "b7e7a701bc34d686fa87dfae";
    private static final String MAPPED = "00200008 0001a147 e112a643";
    // The sample responses of RFC 5769 §2.2 and §2.3.
    private static final String SOFTWARE = "8022000b 74657374 20766563 746f7220";
    private static final String IPV4 =
            SOFTWARE + MAPPED + "00080014 2b91f599 fd9e90c3 8c7489f9 2af9ba53 f06be7d7 80280004 c07d4c96";
    private static final String IPV6 = SOFTWARE + "00200014 0002a147 0113a9fa a5d3f179 bc25f4b5 bed2b9d9"
            + "00080014 a382954e 4be67bf1 1784c97c 8292c275 bfe3ed41 80280004 c8fb0b4c";

    private final BindingCodec binding = new BindingCodec(HexFormat.of().parseHex(ID));

    @Test
    void theRequestIsABareHeader() {
        assertThat(binding.request()).isEqualTo(message("0001", ""));
    }

    @Test
    void readsTheSamplesOfRfc5769() throws ProtocolException {
        assertThat(binding.read(message("0101", IPV4)))
                .contains(new BindingCodec.Mapped(IpAddresses.parse("192.0.2.1"), false));
        assertThat(binding.read(message("0101", IPV6)))
                .contains(new BindingCodec.Mapped(IpAddresses.parse("2001:db8:1234:5678:11:2233:4455:6677"), false));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"c0ff0001 aa000000", "00200008 0001a147 00000000", "00040008 00010d96 0a000001", "00090000"})
    void optionalRepeatedAndOldAttributesAreIgnored(String extra) throws ProtocolException {
        assertThat(binding.read(message("0101", MAPPED + extra)))
                .contains(new BindingCodec.Mapped(IpAddresses.parse("192.0.2.1"), false));
    }

    @Test
    void aPlainMappedAddressCountsOnlyWithoutTheOtherKind() throws ProtocolException {
        String plain = "00010008 00010d96 cb007109";
        assertThat(binding.read(message("0101", plain + "00040008 00010d96 0a000001 00050008 00010d97 0a000002")))
                .contains(new BindingCodec.Mapped(IpAddresses.parse("203.0.113.9"), true));
        assertThat(binding.read(message("0101", plain + MAPPED)))
                .contains(new BindingCodec.Mapped(IpAddresses.parse("192.0.2.1"), false));
    }

    @Test
    void whatIsNotTheResponseIsIgnored() throws ProtocolException {
        for (int i = 0; i < 20; i++) {
            byte[] otherHeader = message("0101", MAPPED);
            otherHeader[i] ^= 4;
            assertThat(binding.read(otherHeader)).isEmpty();
        }
        assertThat(binding.read(binding.request())).isEmpty();
        assertThat(binding.read(new byte[0])).isEmpty();
        assertThat(binding.read(message("0101", "0020fff8 0001a147 e112a643"))).isEmpty();
        assertThat(binding.read(message("0101", IPV4.replace("e112", "e113")))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "0101, " + MAPPED + "00800000, 'unknown mandatory attribute, 0x0080'",
        "0101, '', neither XOR-MAPPED-ADDRESS nor MAPPED-ADDRESS",
        "0101, 00010008 00020d96 c0000201, neither IPv4 nor IPv6",
        "0101, 00200008 0003a147 e112a643, neither IPv4 nor IPv6",
        "0101, 00200004 0001a147 80220000, neither IPv4 nor IPv6",
        "0101, 00200000, malformed",
        "0111, " + MAPPED + "00090006 00000401 4e6f0000, error 401 No",
        "0111, '', an error"
    })
    void aBadResponseFailsTheTransaction(String type, String attributes, String cause) {
        assertThatExceptionOfType(ProtocolException.class)
                .isThrownBy(() -> binding.read(message(type, attributes)))
                .withMessageContaining(cause);
    }

    @Test
    void damageNeverCausesAnUncheckedException() {
        Random random = new Random(8489);
        for (int i = 0; i < 5_000; i++) {
            byte[] damaged = message(i % 2 == 0 ? "0101" : "0111", SOFTWARE + MAPPED + "00090006 00000401 4e6f0000");
            damaged[20 + random.nextInt(damaged.length - 20)] = (byte) random.nextInt(i % 3 == 0 ? 256 : 33);
            try {
                Optional<InetAddress> address = binding.read(damaged).map(BindingCodec.Mapped::address);
                address.ifPresent(read -> assertThat(read.getAddress()).hasSize(4));
            } catch (ProtocolException e) {
                assertThat(e).hasMessageContaining("answer");
            }
        }
    }

    private static byte[] message(String type, String attributes) {
        String body = attributes.replace(" ", "");
        return HexFormat.of().parseHex(type + "%04x".formatted(body.length() / 2) + "2112a442" + ID + body);
    }
}
