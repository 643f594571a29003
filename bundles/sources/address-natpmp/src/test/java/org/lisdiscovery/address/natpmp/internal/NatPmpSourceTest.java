package org.lisdiscovery.address.natpmp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.gateway.Gateway;
import org.lisdiscovery.gateway.Gateways;
import org.lisdiscovery.gateway.internal.DefaultGateways;
import org.lisdiscovery.testkit.TestGateway;
import org.lisdiscovery.testkit.TestGateway.Protocol;
import org.lisdiscovery.testkit.TestInquiry;

class NatPmpSourceTest {
    private static final HexFormat HEX = HexFormat.of();

    private final TestGateway router = TestGateway.start();
    private final DefaultGateways gateways = new DefaultGateways(Map.of("addresses", "127.0.0.1"));
    private final NatPmpSource source = new NatPmpSource(gateways, settings(30_000));
    private final TestInquiry inquiry = new TestInquiry(Duration.ofSeconds(40));

    NatPmpSourceTest() throws IOException {}

    @AfterEach
    void stop() {
        router.close();
    }

    private Map<String, Object> settings(int timeoutMillis) {
        return Map.of("port", router.port(), "timeout.millis", timeoutMillis);
    }

    private void answer(String... packets) {
        router.script(
                Protocol.NAT_PMP,
                (request, usual) -> Stream.of(packets).map(HEX::parseHex).toList());
    }

    private List<String> ask() throws Exception {
        return source.addresses(inquiry).stream()
                .map(found -> IpAddresses.format(found.address()))
                .toList();
    }

    private void assertNoted(Status status, String words) {
        assertThat(inquiry.notes()).singleElement().satisfies(note -> {
            assertThat(note.status()).isEqualTo(status);
            assertThat(note.result()).contains(words);
        });
    }

    @Test
    void givesTheExternalAddressAndWhereItAskedFrom() throws Exception {
        assertThat(source.addresses(inquiry))
                .containsExactly(HostAddress.of(IpAddresses.parse("192.0.2.75"), IpAddresses.parse("127.0.0.1")));
        assertNoted(Status.OK, "external address 192.0.2.75");
        assertThat(inquiry.notes().get(0).subject()).startsWith("127.0.0.1 on ");
    }

    @Test
    void readsWhatMiniupnpdSent() throws Exception {
        answer("0080000000000005c000014b");
        assertThat(ask()).containsExactly("192.0.1.75");
    }

    @ParameterizedTest
    @ValueSource(strings = {"100.64.7.7", "192.168.0.2"})
    void aPrivateOrSharedAddressIsAnAnswer(String address) throws Exception {
        router.report(IpAddresses.parse(address));
        assertThat(ask()).containsExactly(address);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "127.0.0.1", "169.254.1.1", "255.255.255.255"})
    void successMayCarryAnAddressThatIsNone(String address) throws Exception {
        router.report(IpAddresses.parse(address));
        assertThat(ask()).isEmpty();
        assertNoted(Status.ABSENT, address);
    }

    @ParameterizedTest
    @CsvSource({
        "0080000200000005c000014b, turned off",
        "008000030000000100000000, withholds a private one",
        "0080000400000005, out of resources",
        "0080010000000005c000014b, result 256: unknown error",
        "0000000100000005, unsupported version",
        "028000010000070800000005000000000000000000000000, speaks PCP"
    })
    void aGatewayMayAnswerYetRefuse(String reply, String reason) throws Exception {
        answer(reply);
        assertThat(ask()).isEmpty();
        assertNoted(Status.FAILED, reason);
    }

    @Test
    void packetsOfAnotherOpcodeOrLengthAreIgnored() throws Exception {
        answer("", "0000", "00810000000000050a000001", "00800000000000050a", "0080000000000005c000014b");
        assertThat(ask()).containsExactly("192.0.1.75");
    }

    @Test
    void aReplyFromAnotherSenderIsIgnored() throws Exception {
        try (DatagramSocket asked = new DatagramSocket(0, router.address());
                DatagramSocket other = new DatagramSocket(0, router.address())) {
            source.configure(Map.of("port", asked.getLocalPort(), "timeout.millis", 30_000));
            FutureTask<List<String>> call = new FutureTask<>(this::ask);
            new Thread(call).start();
            DatagramPacket packet = new DatagramPacket(new byte[2], 2);
            asked.receive(packet);
            packet.setData(HEX.parseHex("00800000000000050a000001"));
            other.send(packet);
            packet.setData(HEX.parseHex("0080000000000005c000014b"));
            asked.send(packet);
            assertThat(call.get()).containsExactly("192.0.1.75");
        }
    }

    @Test
    void aLostPacketIsSentAgain() throws Exception {
        AtomicInteger count = new AtomicInteger();
        router.script(Protocol.NAT_PMP, (request, usual) -> count.incrementAndGet() == 1 ? List.of() : List.of(usual));
        assertThat(ask()).containsExactly("192.0.2.75");
    }

    @Test
    void noAddressIsKeptFromOneLookupToTheNext() throws Exception {
        assertThat(ask()).containsExactly("192.0.2.75");
        router.report(IpAddresses.parse("198.51.100.7"));
        assertThat(ask()).containsExactly("198.51.100.7");
    }

    @Test
    void silenceIsOrdinary() throws Exception {
        router.silence(Protocol.NAT_PMP);
        source.configure(settings(50));
        assertThat(ask()).isEmpty();
        assertNoted(Status.FAILED, "no answer in");
    }

    @Test
    void theDeadlineComesBeforeTheTimeout() throws Exception {
        router.silence(Protocol.NAT_PMP);
        source.configure(settings(60_000));
        assertThat(source.addresses(new TestInquiry(Duration.ofMillis(100)))).isEmpty();
    }

    @Test
    void icmpEndsTheWait() throws Exception {
        router.close();
        assertThat(ask()).isEmpty();
        assertNoted(Status.FAILED, "nothing listens on UDP port " + router.port());
    }

    @Test
    void anIpv6GatewayIsNotAsked() throws Exception {
        InetAddress loopback = IpAddresses.parse("::1");
        Gateways onlyIpv6 = ignored -> List.of(new Gateway(loopback, loopback, "lo"));
        assertThat(new NatPmpSource(onlyIpv6, settings(50)).addresses(inquiry)).isEmpty();
        assertNoted(Status.SKIPPED, "IPv4 only");
    }

    @Test
    @EnabledOnOs(OS.LINUX) // Elsewhere, 127.0.0.2 may not exist.
    void gatewaysAreAskedSideBySideAndDisagreementIsShown() throws Exception {
        try (TestGateway second = TestGateway.start(IpAddresses.parse("127.0.0.2"), router.port())) {
            second.report(IpAddresses.parse("198.51.100.7"));
            router.script(
                    Protocol.NAT_PMP,
                    (request, usual) -> second.requests(Protocol.NAT_PMP).isEmpty() ? List.of() : List.of(usual));
            gateways.configure(Map.of("addresses", "127.0.0.1 127.0.0.2"));
            assertThat(ask()).containsExactly("192.0.2.75", "198.51.100.7");
        }
    }

    @Test
    void aBadPortIsRefusedAndTheLastGoodOneStays() throws Exception {
        source.configure(Map.of("port", 0));
        assertThat(source.configuration().refusal()).hasValue("port: 0 is out of range: use 1 to 65535");
        assertThat(ask()).containsExactly("192.0.2.75");
    }
}
