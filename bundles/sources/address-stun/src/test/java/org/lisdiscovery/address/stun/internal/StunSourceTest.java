package org.lisdiscovery.address.stun.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.dns.internal.DnsResolver;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestInquiry;
import org.lisdiscovery.testkit.TestStun;

class StunSourceTest {
    private static final InetAddress LOOPBACK = IpAddresses.parse("127.0.0.1");
    private static final InetAddress PUBLIC = IpAddresses.parse("198.51.100.75");
    private static final HostAddress FOUND = HostAddress.of(PUBLIC, LOOPBACK);

    /** Far beyond a test's own time limit: a test that had to wait for it fails. */
    private final TestInquiry inquiry = new TestInquiry(Duration.ofHours(1));

    @AutoClose
    private final TestStun stun = TestStun.start().report(PUBLIC);

    @AutoClose
    private final TestStun other = TestStun.start().report(PUBLIC);

    @AutoClose
    private final TestDns dns = TestDns.start();

    @AutoClose
    private final DnsResolver resolver = new DnsResolver(Map.of("servers", dns.hostPort(), "timeout.millis", 30_000));

    StunSourceTest() throws IOException {}

    @Test
    void withoutAServerItSaysHowToGiveOne() throws Exception {
        assertThat(source("").addresses(inquiry)).isEmpty();
        assertThat(inquiry.notes().get(0).result()).contains("servers in org.lisdiscovery.stun", "--stun");
    }

    @Test
    void aLostRequestIsSentAgain() throws Exception {
        stun.drop(1);

        assertThat(source(stun.hostPort()).addresses(inquiry)).containsExactly(FOUND);
        assertThat(notes()).containsExactly(tuple(stun.hostPort(), Step.Status.OK, "198.51.100.75"));
    }

    @Test
    void anOldServersPlainAddressIsUsedWithAWarning() throws Exception {
        try (DatagramSocket old = new DatagramSocket(0, LOOPBACK)) {
            FutureTask<List<HostAddress>> call = new FutureTask<>(
                    () -> source("127.0.0.1:" + old.getLocalPort()).addresses(inquiry));
            new Thread(call).start();
            DatagramPacket packet = new DatagramPacket(new byte[32], 32);
            old.receive(packet);
            ByteBuffer.wrap(packet.getData())
                    .putInt(0x0101_000c)
                    .position(20)
                    .putLong(0x0001_0008_0001_13c4L)
                    .put(PUBLIC.getAddress());
            packet.setLength(32);
            old.send(packet);

            assertThat(call.get()).containsExactly(FOUND);
        }
        assertThat(inquiry.notes().get(0).status()).isEqualTo(Step.Status.WARNING);
        assertThat(inquiry.notes().get(0).result()).contains("plain MAPPED-ADDRESS");
    }

    @Test
    void bothFamiliesAreAskedEachFromItsOwnAddress() throws Exception {
        InetAddress loopback6 = IpAddresses.parse("::1");
        assumeTrue(NetworkInterface.getByInetAddress(loopback6) != null, "this machine has no IPv6");
        InetAddress public6 = IpAddresses.parse("2001:db8::28e4:3a93:4429:dfb5");
        try (TestStun stun6 = TestStun.start(loopback6).report(public6)) {
            dns.add(
                    "v4.example. A 127.0.0.1",
                    "v6.example. AAAA ::1",
                    srv(2, stun, "v4.example."),
                    srv(1, stun6, "v6.example."));

            assertThat(patient("stun.example").addresses(inquiry))
                    .containsExactly(FOUND, HostAddress.of(public6, loopback6));
            assertThat(inquiry.notes()).noneMatch(note -> note.status() == Step.Status.WARNING);
        }
    }

    @Test
    void aSilentSrvTargetIsFollowedByTheNext() throws Exception {
        other.drop(Integer.MAX_VALUE);
        dns.add("v4.example. A 127.0.0.1", srv(1, other, "v4.example."), srv(2, stun, "v4.example."));

        assertThat(source("stun.example").addresses(inquiry)).containsExactly(FOUND);
        assertThat(notes()).contains(tuple("v4.example.", Step.Status.OK, "a: 127.0.0.1"));
        assertThat(inquiry.notes()).map(Step::subject).contains(other.hostPort());
    }

    @Test
    void serversThatAgreeGiveOneAddress() throws Exception {
        assertThat(patient(stun.hostPort() + " " + other.hostPort()).addresses(inquiry))
                .containsExactly(FOUND);
        assertThat(inquiry.notes()).map(Step::status).containsExactly(Step.Status.OK, Step.Status.OK);
    }

    @Test
    void serversThatDisagreeGiveBothInTheConfiguredOrder() throws Exception {
        stun.drop(1);
        other.report(IpAddresses.parse("203.0.113.9"));

        assertThat(patient(stun.hostPort() + " " + other.hostPort()).addresses(inquiry))
                .hasSize(2)
                .startsWith(FOUND);
        assertThat(notes())
                .contains(tuple("stun", Step.Status.WARNING, "the servers disagree: 198.51.100.75, 203.0.113.9"));
    }

    @Test
    void aSilentServerOrNameDoesNotCostTheDeadline() throws Exception {
        other.drop(Integer.MAX_VALUE);
        dns.behave(TestDns.Behaviour.SILENT);

        assertThat(source("silent.example " + other.hostPort() + " " + stun.hostPort())
                        .addresses(inquiry))
                .containsExactly(FOUND);
        assertThat(notes())
                .contains(
                        tuple(other.hostPort(), Step.Status.FAILED, "no answer"),
                        tuple("silent.example", Step.Status.FAILED, "its name was not resolved in time"));
    }

    @Test
    void whenAllAreSilentItReturnsAndSaysSo() throws Exception {
        stun.drop(Integer.MAX_VALUE);
        TestInquiry brief = new TestInquiry(Duration.ofMillis(100));

        assertThat(source(stun.hostPort()).addresses(brief)).isEmpty();
        assertThat(brief.notes()).map(Step::result).containsExactly("no answer");
    }

    @Test
    void aPerfectAnswerFromAnotherPortIsIgnored() throws Exception {
        other.report(IpAddresses.parse("203.0.113.66"));
        try (DatagramSocket server = socket();
                DatagramSocket stranger = socket()) {
            FutureTask<List<HostAddress>> result = new FutureTask<>(
                    () -> source("127.0.0.1:" + server.getLocalPort()).addresses(inquiry));
            new Thread(result).start();
            DatagramPacket request = receive(server);

            relay(request, other, stranger);
            relay(request, stun, server);

            assertThat(result.get(25, TimeUnit.SECONDS)).containsExactly(FOUND);
        }
    }

    @Test
    void interruptionClosesTheSocket() throws Exception {
        try (DatagramSocket server = socket()) {
            FutureTask<List<HostAddress>> result = new FutureTask<>(
                    () -> source("127.0.0.1:" + server.getLocalPort()).addresses(inquiry));
            Thread thread = new Thread(result);
            thread.start();
            SocketAddress client = receive(server).getSocketAddress();

            thread.interrupt();

            assertThatThrownBy(() -> result.get(25, TimeUnit.SECONDS)).hasCauseInstanceOf(InterruptedException.class);
            new DatagramSocket(client).close();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "10.0.0.1, 203.0.113.1, true",
        "127.0.0.1, 127.0.0.1, true",
        "127.0.0.1, 203.0.113.1, false",
        "0.0.0.0, 127.0.0.1, false",
        "fe80::1, 2001:db8::1, false"
    })
    void onlyAnAddressThatTheServerCanHaveSeenIsBelieved(String reported, String server, boolean believed) {
        assertThat(ServerProbe.isPlausible(IpAddresses.parse(reported), IpAddresses.parse(server)))
                .isEqualTo(believed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stun://a.example", "127.0.0.1:0", "0.0.0.0"})
    void aBadServerIsRefusedByName(String server) throws Exception {
        StunSource source = source(server);
        assertThatIllegalStateException()
                .isThrownBy(() -> source.addresses(inquiry))
                .withMessageContaining("servers: '" + server);

        source.configure(Map.of("servers", stun.hostPort()));
        assertThat(source.addresses(inquiry)).containsExactly(FOUND);
    }

    private StunSource source(String servers) {
        return new StunSource(resolver, resolver, Map.of("servers", servers));
    }

    private StunSource patient(String servers) {
        return new StunSource(
                new ServerFinder(resolver, resolver, new Random(1)),
                Duration.ofSeconds(25),
                Map.of("servers", servers));
    }

    private List<Tuple> notes() {
        return inquiry.notes().stream()
                .map(note -> tuple(note.subject(), note.status(), note.result()))
                .toList();
    }

    private static String srv(int priority, TestStun server, String target) {
        return "_stun._udp.stun.example. SRV " + priority + " 0 "
                + server.address().getPort() + " " + target;
    }

    /** Has the request answered by {@code by}, and sends that answer to the client from {@code from}. */
    private static void relay(DatagramPacket request, TestStun by, DatagramSocket from) throws IOException {
        try (DatagramSocket helper = socket()) {
            helper.send(new DatagramPacket(request.getData(), request.getLength(), by.address()));
            DatagramPacket response = receive(helper);
            response.setSocketAddress(request.getSocketAddress());
            from.send(response);
        }
    }

    private static DatagramSocket socket() throws IOException {
        DatagramSocket socket = new DatagramSocket(0, LOOPBACK);
        socket.setSoTimeout(25_000);
        return socket;
    }

    private static DatagramPacket receive(DatagramSocket socket) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[200], 200);
        socket.receive(packet);
        return packet;
    }
}
