package org.lisdiscovery.domain.dhcp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.domain.dhcp.internal.TestDhcpServer.labels;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.common.net.DomainNames;
import org.lisdiscovery.common.net.IpAddresses;

class MessagesTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final byte[] MAC = HEX.parseHex("020000000010");
    private static final Map<NameOption, String> ACCESS = Map.of(NameOption.ACCESS_DOMAIN, "access.isp.example.");

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    private static ByteBuffer ack(String options) {
        return ByteBuffer.allocate(240 + options.length() / 2)
                .put(Captures.bytes("dhcpinform-68-reply.hex"), 0, 240)
                .put(HEX.parseHex(options));
    }

    @Test
    void informIsWhatDnsmasqAnsweredWithMoreOptionsAskedFor() {
        byte[] expected = Captures.bytes("dhcpinform-68-request.hex");
        ByteBuffer.wrap(expected).put(243, HEX.parseHex("3703d50f89ff"));
        assertThat(Dhcp4Message.inform(0x8469d690, IpAddresses.parse("192.168.1.10"), MAC))
                .isEqualTo(expected);
    }

    @Test
    void informationRequestNamesNoAddress() {
        assertThat(HEX.formatHex(Dhcp6Message.informationRequest(0x198c54, MAC, Duration.ofMillis(250))))
                .isEqualTo("0b198c54" + "0001000a00030001020000000010" + "000800020019" + "0006000400390033");
    }

    @Test
    void readsWhatDnsmasqSent() {
        assertThat(Dhcp4Message.readAck(Captures.bytes("dhcpinform-68-reply.hex"))
                        .orElseThrow()
                        .names()
                        .valid())
                .isEqualTo(ACCESS);
        Dhcp6Message reply = Dhcp6Message.readReply(Captures.bytes("dhcpv6-inforeq-546-reply.hex"))
                .orElseThrow();
        assertThat(reply.names().valid()).isEqualTo(ACCESS);
        assertThat(reply.answers(Dhcp6Message.informationRequest(0x198c54, MAC, Duration.ZERO)))
                .isTrue();
        assertThat(reply.answers(Dhcp6Message.informationRequest(0x198c55, MAC, Duration.ZERO)))
                .isFalse();
        assertThat(reply.answers(Dhcp6Message.informationRequest(0x198c54, new byte[6], Duration.ZERO)))
                .isFalse();
    }

    @Test
    void aLongOptionIsJoinedFromOptionsThenFileThenSname() {
        ByteBuffer packet = ack("350105" + "d503066163" + "00" + "340103" + "d50463657373" + "ff")
                .put(108, HEX.parseHex("d50403697370ff"))
                .put(44, HEX.parseHex("d509076578616d706c6500ff"));
        assertThat(Dhcp4Message.readAck(packet.array()).orElseThrow().names().valid())
                .isEqualTo(ACCESS);
    }

    @Test
    void fileAndSnameAreNoOptionsWithoutOverload() {
        ByteBuffer packet = ack("350105ff").put(108, HEX.parseHex("d503016100ff"));
        assertThat(Dhcp4Message.readAck(packet.array()).orElseThrow().names().valid())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"350106ff", "350102ff", "ff", "350105d5", "350105d51403697370"})
    void anythingButAWholeAcknowledgementIsIgnored(String options) {
        assertThat(Dhcp4Message.readAck(ack(options).array())).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\003isp\007example\000",
                "\003ISP\007example",
                "\003isp\007example\000\000",
                "isp.example",
                "isp.example.\000",
                "isp.example other.example"
            })
    void aNameMayBeLabelsOrPlainText(String value) {
        assertThat(Names.decode(bytes(value))).hasValue("isp.example.");
    }

    @Test
    void textThatStartsWithADigitIsNotTakenForALabel() {
        String name = "1" + "a".repeat(41) + ".example";
        assertThat(Names.decode(bytes(name))).hasValue(name + ".");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "\000",
                "\003isp\300\014",
                "\003isp\000\003two\000",
                "\003a.b\000",
                "\011isp\000",
                "a\nb",
                "192.0.2.1"
            })
    void compressionASecondNameAndOtherTextAreNoName(String value) {
        assertThat(Names.decode(bytes(value))).isEmpty();
    }

    @Test
    void aNameHas255OctetsAtMost() {
        String three = ("a".repeat(63) + ".").repeat(3);
        assertThat(Names.decode(labels(three + "a".repeat(61)))).isPresent();
        assertThat(Names.decode(labels(three + "a".repeat(62)))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dhcpcd-eth0.lease", "dhcpcd-eth0.lease6", "dhclient-string.leases", "dhclient6.leases"})
    void damagedInputGivesAValidNameOrNone(String capture) {
        Random random = new Random(5986);
        List<String> names = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            byte[] whole = Captures.bytes(capture);
            whole[random.nextInt(whole.length)] = (byte) random.nextInt();
            byte[] bytes = i % 4 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole;
            String text = new String(bytes, StandardCharsets.ISO_8859_1);
            Stream.of(
                            Dhcp4Message.readAck(bytes).map(ack -> ack.lease(Instant.EPOCH)),
                            Dhcp6Message.readReply(bytes).map(reply -> reply.lease(Instant.EPOCH)),
                            DhclientLeases.last(text, "eth0", Family.V4),
                            DhclientLeases.last(text, "eth0", Family.V6))
                    .flatMap(Optional::stream)
                    .forEach(lease -> names.addAll(lease.names().valid().values()));
        }
        assertThat(names).isNotEmpty().allMatch(DomainNames::isHostName);
    }
}
