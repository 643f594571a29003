package org.lisdiscovery.domain.dhcp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.lisdiscovery.api.source.AccessDomain.Kind.ACCESS_NETWORK;
import static org.lisdiscovery.api.source.AccessDomain.Kind.ALTERNATIVE;
import static org.lisdiscovery.domain.dhcp.internal.TestDhcpServer.labels;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.source.AccessDomain;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.testkit.TestInquiry;

/** Asking servers, on the loopback interface. */
class AskingTest {
    private static final InetAddress IPV4 = IpAddresses.parse("127.0.0.1");
    private static final InetAddress IPV6 = IpAddresses.parse("::1");

    private final TestDhcpServer v4 = new TestDhcpServer("127.0.0.1");
    private final TestInquiry inquiry = new TestInquiry(Duration.ofSeconds(50));
    private final Map<String, Object> settings = new HashMap<>(Map.of(
            "interfaces",
            NetworkInterface.getByInetAddress(IPV4).getName(),
            "v4.server",
            v4.hostPort(),
            "v4.client.port",
            0,
            "v6.server",
            "",
            "v6.client.port",
            0,
            "lease.directories",
            "",
            "timeout.millis",
            30_000));
    private TestDhcpServer v6;

    AskingTest() throws IOException {}

    @AfterEach
    void stop() {
        Stream.of(v4, v6).filter(Objects::nonNull).forEach(TestDhcpServer::close);
    }

    private void startV6() throws IOException {
        assumeTrue(NetworkInterface.getByInetAddress(IPV6) != null, "no IPv6 here");
        v6 = new TestDhcpServer("::1");
        settings.put("v6.server", v6.hostPort());
    }

    private List<AccessDomain> domains() throws Exception {
        return new DhcpSource(settings).domains(inquiry);
    }

    private List<String> notes() {
        return inquiry.notes().stream().map(Step::result).toList();
    }

    private static AccessDomain domain(String name, AccessDomain.Kind kind, InetAddress via) {
        return new AccessDomain(name, kind, Optional.of(via));
    }

    private static int freePort() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0)) {
            return socket.getLocalPort();
        }
    }

    @Test
    void options213And57ComeBeforeOption15() throws Exception {
        startV6();
        v4.options.put(15, "home.example".getBytes(StandardCharsets.US_ASCII));
        v4.options.put(213, labels("four.example"));
        v6.options.put(57, labels("six.example"));
        assertThat(domains())
                .containsExactly(
                        domain("four.example.", ACCESS_NETWORK, IPV4),
                        domain("six.example.", ACCESS_NETWORK, IPV6),
                        domain("home.example.", ALTERNATIVE, IPV4));
        assertThat(notes())
                .contains(
                        "option 213 is four.example. by DHCPINFORM",
                        "option 57 is six.example. by Information-Request");
    }

    @Test
    void dnsmasqSendsANameAsPlainText() throws Exception {
        v4.options.put(213, "access.isp.example".getBytes(StandardCharsets.US_ASCII));
        assertThat(domains()).containsExactly(domain("access.isp.example.", ACCESS_NETWORK, IPV4));
    }

    @Test
    void saysWhatAnAnswerLacks() throws Exception {
        assertThat(domains()).isEmpty();
        v4.options.put(213, new byte[] {(byte) 0xc0, 12});
        assertThat(domains()).isEmpty();
        assertThat(notes())
                .contains("no option 213 or option 15 by DHCPINFORM", "option 213 holds no domain name, by DHCPINFORM");
    }

    @Test
    void offersTheLostServersName() throws Exception {
        startV6();
        v4.options.put(213, labels("access.example"));
        v4.options.put(137, labels("lost4.example"));
        v6.options.put(51, labels("lost6.example"));
        assertThat(new DhcpSource(settings).lostDomains(inquiry)).containsExactly("lost4.example.", "lost6.example.");
    }

    @Test
    void asksFromTheClientPortWhenItIsFreeAndGivesItBack() throws Exception {
        int port = freePort();
        settings.put("v4.client.port", port);
        domains();
        assertThat(v4.requests).isNotEmpty().allMatch(request -> request.getPort() == port);
        assertThat(ClientPort.check(Family.V4, port).obstacle()).isEmpty();
    }

    @Test
    void theHostsOwnClientKeepsItsPortEvenIfItWouldShare() throws Exception {
        startV6();
        v4.options.put(213, labels("four.example"));
        try (DatagramSocket client = new DatagramSocket(null)) {
            client.setReuseAddress(true);
            client.bind(new InetSocketAddress(0));
            settings.put("v4.client.port", client.getLocalPort());
            settings.put("v6.client.port", client.getLocalPort());
            assertThat(domains()).containsExactly(domain("four.example.", ACCESS_NETWORK, IPV4));
            assertThat(v4.requests).noneMatch(request -> request.getPort() == client.getLocalPort());
        }
        assertThat(v6.requests).isEmpty();
        assertThat(notes())
                .anyMatch(note -> note.contains("by DHCPINFORM from an unprivileged port, as port"))
                .anyMatch(note -> note.startsWith("no server is asked: port"));
    }

    @Test
    void aReplyToAnotherTransactionIsIgnoredAndALostOneAskedForAgain() throws Exception {
        v4.options.put(213, labels("four.example"));
        v4.script = reply -> {
            if (v4.requests.size() == 1) {
                reply[7] ^= 1;
                reply[246] = 'x';
            }
            return List.of(reply);
        };
        assertThat(domains()).extracting(AccessDomain::name).containsExactly("four.example.");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSilentVersionIsNotWaitedOutOnceTheOtherHasAnswered(boolean v4Answers) throws Exception {
        startV6();
        settings.put("timeout.millis", 5000);
        (v4Answers ? v6 : v4).script = reply -> List.of();
        v4.options.put(213, labels("access.example"));
        v6.options.put(57, labels("access.example"));
        assertThat(domains()).containsExactly(domain("access.example.", ACCESS_NETWORK, v4Answers ? IPV4 : IPV6));
        assertThat(notes()).contains("no answer yet, and not waited for any longer");
    }

    @Test
    void aDhcpv6RefusalIsReported() throws Exception {
        startV6();
        v6.script = reply -> List.of(ByteBuffer.allocate(reply.length + 6)
                .put(reply)
                .put(HexFormat.of().parseHex("000d00020001"))
                .array());
        assertThat(domains()).isEmpty();
        assertThat(notes()).contains("Information-Request: refused with status 1");
    }

    @Test
    void theLeaseIsReadWhenNoServerAnswers(@TempDir Path directory) throws Exception {
        Files.writeString(directory.resolve("dhclient.leases"), """
                lease {
                  interface "%s";
                  fixed-address 127.0.0.1;
                  option v4-access-domain leased.example.;
                  expire never;
                }
                """.formatted(settings.get("interfaces")));
        settings.put("lease.directories", '"' + directory.toString() + '"');
        v4.script = reply -> List.of();
        settings.put("timeout.millis", 50);
        assertThat(domains()).containsExactly(domain("leased.example.", ACCESS_NETWORK, IPV4));
        assertThat(notes()).anyMatch(note -> note.startsWith("DHCPINFORM: no answer in"));
    }

    @Test
    void interfacesAreAskedSideBySideButNoTunnel() throws Exception {
        v4.options.put(213, labels("four.example"));
        v4.script = reply ->
                v4.requests.stream().map(DatagramPacket::getPort).distinct().count() < 2 ? List.of() : List.of(reply);
        List<Link> links = Stream.of("eth0", "eth1", "tun0")
                .map(name -> new Link(name, 1, "", List.of(IPV4), Optional.empty(), name.equals("tun0")))
                .toList();
        settings.remove("interfaces");
        new DhcpSource(settings, named -> links, InstantSource.system()).domains(inquiry);
        assertThat(inquiry.notes())
                .extracting(Step::subject, Step::status)
                .containsExactlyInAnyOrder(
                        tuple("DHCPv4 on eth0 (127.0.0.1)", Status.OK),
                        tuple("DHCPv4 on eth1 (127.0.0.1)", Status.OK),
                        tuple("DHCPv4 on tun0 (127.0.0.1)", Status.SKIPPED));
    }

    @Test
    void anInterruptionLeavesNoThreadAndFreesThePort() throws Exception {
        int port = freePort();
        settings.put("v4.client.port", port);
        v4.script = reply -> List.of();
        FutureTask<List<AccessDomain>> call = new FutureTask<>(this::domains);
        Thread caller = new Thread(call);
        caller.start();
        await().until(() -> !v4.requests.isEmpty());
        caller.interrupt();
        assertThatThrownBy(call::get).hasCauseInstanceOf(InterruptedException.class);
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("lis-dhcp"));
        assertThat(ClientPort.check(Family.V4, port).obstacle()).isEmpty();
    }

    @Test
    void aReplyWithoutOption213DoesNotHideALeaseThatHasIt(@TempDir Path leases) throws Exception {
        Files.writeString(leases.resolve("dhclient.leases"), """
                lease {
                  interface "%s";
                  fixed-address 127.0.0.1;
                  option v4-access-domain leased.example.;
                  option domain-name "old.example";
                  expire never;
                }
                """.formatted(settings.get("interfaces")));
        settings.put("lease.directories", "\"" + leases + '"');
        v4.options.put(15, "home.example".getBytes(StandardCharsets.US_ASCII));
        assertThat(domains())
                .containsExactly(
                        domain("leased.example.", ACCESS_NETWORK, IPV4), domain("home.example.", ALTERNATIVE, IPV4));

        v4.options.put(213, labels("fresh.example"));
        assertThat(domains()).map(AccessDomain::name).containsExactly("fresh.example.", "home.example.");
    }

    @Test
    void anUnknownInterfaceIsNamed() throws Exception {
        settings.put("interfaces", "nosuch0");
        assertThat(domains()).isEmpty();
        assertThat(inquiry.notes()).extracting(Step::subject).containsExactly("nosuch0");
    }

    @ParameterizedTest
    @CsvSource({"v4.server, ::1", "v4.server, localhost", "v6.server, [::1]:0", "v4.client.port, 65536"})
    void aBadValueIsRefusedWithItsKey(String key, String value) {
        settings.put(key, value);
        assertThatThrownBy(this::domains).hasMessageContaining("has no usable configuration: " + key + ": ");
    }
}
