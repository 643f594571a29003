package org.lisdiscovery.address.upnp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.common.net.InterfaceRole;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.LocalAddress;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.query.UdpSocket;
import org.lisdiscovery.gateway.Gateway;
import org.lisdiscovery.gateway.Gateways;
import org.lisdiscovery.testkit.TestGateway;
import org.lisdiscovery.testkit.TestGateway.Protocol;

/** Finding the device. */
class SearchTest extends UpnpFixture {
    private static final String FOUND = "192.0.2.75";

    /** Stands a loopback port in for the multicast group. */
    private UpnpSource withGroup(TestGateway group, Gateways gateways, Map<String, Object> settings) {
        return new UpnpSource(
                gateways,
                settings,
                new InetSocketAddress(group.address(), group.port()),
                () -> List.of(
                        new LocalAddress("lo", LOOPBACK, InterfaceRole.ACCESS),
                        new LocalAddress("tun0", LOOPBACK, InterfaceRole.VPN)));
    }

    private static UdpSocket.Packet reply(String sender, String target, String location) {
        return new UdpSocket.Packet(
                IpAddresses.parse(sender),
                bytes("HTTP/1.1 200 OK\r\nST: " + target + "\r\nLOCATION: " + location + "\r\n\r\n"));
    }

    /** Returns a search that is over at once and can only send to loopback; the test hands it the replies. */
    private SsdpSearch search(UdpSocket socket, InetAddress gateway) {
        router.silence(Protocol.SSDP);
        return new SsdpSearch(
                socket,
                new Gateway(gateway, LOOPBACK, "lo"),
                Network.parse("127.0.0.0/24"),
                router.port(),
                Optional.of(new InetSocketAddress(LOOPBACK, router.port())),
                Deadline.after(Duration.ZERO));
    }

    @Test
    void givesTheExternalAddressAndWhereItAskedFrom() throws Exception {
        assertThat(source.addresses(inquiry)).containsExactly(HostAddress.of(IpAddresses.parse(FOUND), LOOPBACK));
        assertThat(notes()).isEqualTo("external address " + FOUND);
    }

    @Test
    void someRoutersAnswerOnlyMulticast() throws Exception {
        router.silence(Protocol.SSDP);
        try (TestGateway group = TestGateway.start()) {
            source = withGroup(group, ONE_GATEWAY, settings(30_000));
            assertThat(ask()).containsExactly(FOUND);
        }
        await().until(() -> !requests(Protocol.SSDP).isEmpty());
    }

    @Test
    void someNetworksLoseMulticast() throws Exception {
        try (TestGateway group = TestGateway.start().silence(Protocol.SSDP)) {
            source = withGroup(group, ONE_GATEWAY, settings(30_000));
            assertThat(ask()).containsExactly(FOUND);
        }
    }

    @Test
    void multicastCanBeTurnedOffAndIsNeverSentFromLoopback() throws Exception {
        assertThat(source.groupFor(LOOPBACK)).isEmpty();
        assertThat(source.groupFor(IpAddresses.parse("192.168.1.10"))).isPresent();
        source = withGroup(router, ignored -> List.of(), Map.of("port", router.port(), "multicast", false));
        assertThat(ask()).isEmpty();
    }

    @Test
    void withoutADefaultRouteEachInterfaceIsSearchedButNoTunnel() throws Exception {
        source = withGroup(router, ignored -> List.of(), settings(30_000));
        assertThat(ask()).containsExactly(FOUND);
        assertThat(inquiry.notes()).extracting(Step::subject).containsExactly("127.0.0.1 on lo");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Device:1", "Device:2", "WANIPConnection:1", "WANPPPConnection:1", "upnp:rootdevice"})
    void aRouterMayAnswerOnlyOneSearchTarget(String target) throws Exception {
        rewrite(Protocol.SSDP, (request, usual) -> request.contains(target) ? usual : "");
        assertThat(ask()).containsExactly(FOUND);
    }

    @Test
    void anUnrelatedDeviceMayAnswerFirstAndDuplicatesAreFetchedOnce() throws Exception {
        router.script(Protocol.SSDP, (request, usual) -> {
            byte[] media = bytes(text(usual).replace("/description.xml", "/media.xml"));
            return List.of(media, media, usual, usual);
        });
        rewrite(Protocol.HTTP, (request, usual) -> request.startsWith("GET /media") ? ok("<root/>") : usual);
        assertThat(ask()).containsExactly(FOUND);
        assertThat(requests(Protocol.HTTP))
                .filteredOn(request -> request.startsWith("GET"))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"HTTP/1.1 401 Unauthorized\r\n\r\n", "HTTP/1.1 200 OK\r\n\r\n<NewExternalIPAddress/>"})
    void aDeviceThatWantsALoginOrHasNoAddressDoesNotHideALaterOne(String soapReply) throws Exception {
        router.script(
                Protocol.SSDP,
                (request, usual) -> List.of(
                        inquiry.notes().isEmpty()
                                ? bytes(text(usual).replace("/description.xml", "/useless.xml"))
                                : usual));
        rewrite(Protocol.HTTP, (request, usual) -> {
            if (request.startsWith("GET /useless")) {
                return ok(service(IP_2, "/useless"));
            }
            return request.startsWith("POST /useless") ? soapReply : usual;
        });
        assertThat(ask()).containsExactly(FOUND);
        assertThat(notes()).contains("at /useless");
    }

    @Test
    void aHangingDeviceAndManyUnrelatedOnesDoNotHideTheRouter() throws Exception {
        try (ServerSocket hanging = new ServerSocket(0, 1, LOOPBACK)) {
            router.script(Protocol.SSDP, (request, usual) -> {
                List<byte[]> replies = new ArrayList<>();
                replies.add(reply("127.0.0.1", IP_2, "http://127.0.0.1:" + hanging.getLocalPort() + "/")
                        .bytes());
                for (int i = 0; i < 20; i++) {
                    replies.add(bytes(text(usual)
                            .replaceFirst("(?im)^ST:.*", "ST: upnp:rootdevice")
                            .replace("description", "n" + i)));
                }
                replies.add(usual);
                return replies;
            });
            assertThat(ask()).containsExactly(FOUND);
            assertThat(notes()).contains("not waited for any longer");
        }
    }

    @Test
    void onlySixteenDescriptionsAreFetched() throws Exception {
        AtomicInteger count = new AtomicInteger();
        rewrite(Protocol.SSDP, (request, usual) -> usual.replace("description", "n" + count.incrementAndGet()));
        assertThat(ask()).isEmpty();
        assertThat(requests(Protocol.HTTP)).hasSize(16);
    }

    @Test
    void theReplyMayComeFromAnotherPort() throws Exception {
        AtomicReference<byte[]> reply = new AtomicReference<>();
        router.script(Protocol.SSDP, (request, usual) -> List.of(reply.updateAndGet(old -> usual)));
        ask();
        try (DatagramSocket asked = new DatagramSocket(0, LOOPBACK);
                DatagramSocket other = new DatagramSocket(0, LOOPBACK)) {
            source.configure(Map.of("port", asked.getLocalPort(), "timeout.millis", 30_000));
            FutureTask<List<String>> call = new FutureTask<>(this::ask);
            new Thread(call).start();
            DatagramPacket search = new DatagramPacket(new byte[500], 500);
            asked.receive(search);
            other.send(new DatagramPacket(reply.get(), reply.get().length, search.getSocketAddress()));
            assertThat(call.get()).containsExactly(FOUND);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.9", "localhost"})
    void aLocationOnAnotherHostIsFetchedFromTheDeviceThatAnswered(String host) throws Exception {
        rewrite(Protocol.SSDP, (request, usual) -> usual.replace("127.0.0.1", host));
        assertThat(ask()).containsExactly(FOUND);
        assertThat(notes()).contains("it names the host " + host);
        assertThat(requests(Protocol.HTTP)).allMatch(request -> request.contains("\r\nHost: 127.0.0.1:"));
    }

    @Test
    void behindAFloatingAddressRoutersOnTheLinkAreSortedAndCapped() throws Exception {
        try (UdpSocket socket = UdpSocket.bind(LOOPBACK, 0)) {
            SsdpSearch search = search(socket, LOOPBACK);
            assertThat(search.take(reply("127.0.0.2", "upnp:rootdevice", "http://tv/")))
                    .isEmpty();
            assertThat(search.take(reply("126.0.0.2", IP_2, "http://off-link/")))
                    .isEmpty();
            for (int host : new int[] {29, 28, 27, 26, 25, 24, 23, 22, 21, 21}) {
                assertThat(search.take(reply("127.0.0." + host, IP_2, "http://router/")))
                        .isEmpty();
            }
            assertThat(search.next()).isEmpty();
            assertThat(search.neighbours())
                    .extracting(device -> IpAddresses.format(device.address()))
                    .hasSize(8)
                    .startsWith("127.0.0.21")
                    .endsWith("127.0.0.28");
        }
    }

    @ParameterizedTest
    @CsvSource({"192.0.2.75, 192.0.2.75", "0.0.0.0, 203.0.113.7"})
    @EnabledOnOs(OS.LINUX) // Elsewhere, 127.0.0.2 may not exist.
    void aNeighbourCountsOnlyIfTheGatewayGivesNoAddress(String gatewaySays, String expected) throws Exception {
        router.report(IpAddresses.parse(gatewaySays));
        try (TestGateway neighbour = TestGateway.start(IpAddresses.parse("127.0.0.2"), 0)) {
            neighbour.report(IpAddresses.parse("203.0.113.7"));
            source = withGroup(neighbour, ONE_GATEWAY, settings(30_000));
            assertThat(ask()).containsExactly(expected);
            assertThat(neighbour.requests(Protocol.HTTP).isEmpty()).isEqualTo(gatewaySays.equals(expected));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://[fe80::1]:5000/d.xml", "http://[fe80::1%25br0]:5000/d.xml"})
    void aLinkLocalUrlGetsTheScopeOfOurInterface(String location) throws Exception {
        InetAddress scoped =
                Inet6Address.getByAddress(null, IpAddresses.parse("fe80::1").getAddress(), 7);
        try (UdpSocket socket = UdpSocket.bind(LOOPBACK, 0)) {
            UpnpDevice device = search(socket, scoped)
                    .take(reply("fe80::1", IP_2, location))
                    .orElseThrow();
            InetSocketAddress endpoint = device.endpoint(device.description());
            assertThat(((Inet6Address) endpoint.getAddress()).getScopeId()).isEqualTo(7);
            assertThat(endpoint.getPort()).isEqualTo(5000);
        }
    }

    @Test
    void anIpv6GatewayIsAskedOnlyWhereThereIsNoIpv4One() throws Exception {
        InetAddress loopback = IpAddresses.parse("::1");
        assumeTrue(NetworkInterface.getByInetAddress(loopback) != null, "no IPv6 here");
        Gateway ipv6 = new Gateway(loopback, loopback, "lo");
        source = new UpnpSource(ignored -> List.of(new Gateway(LOOPBACK, LOOPBACK, "lo"), ipv6), settings(30_000));
        assertThat(ask()).containsExactly(FOUND);
        assertThat(notes()).contains("IPv4 gateway is asked instead");
        try (TestGateway only = TestGateway.start(loopback, 0)) {
            source = new UpnpSource(ignored -> List.of(ipv6), Map.of("port", only.port(), "timeout.millis", 30_000));
            assertThat(source.addresses(inquiry)).containsExactly(HostAddress.of(IpAddresses.parse(FOUND), loopback));
        }
    }

    @Test
    void headerNamesMayBeInAnyCaseAndServerMayBeEmpty() {
        assertThat(SsdpCodec.read(bytes("HTTP/1.1 200 OK\nServer:\nst:" + IP_2 + "\nLocation:HTTP://a:49152/x?y\n")))
                .hasValue(new SsdpCodec.Reply(new DeviceUrl("a", 49_152, "/x?y"), true));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "https://a/", "file:///x", "http://a:0/", "http://a:99999/", "http://a/b c", "http://u@a/"})
    void aLocationThatIsNoPlainHttpUrlIsIgnored(String location) {
        assertThat(SsdpCodec.read(reply("127.0.0.1", IP_2, location).bytes())).isEmpty();
    }

    @Test
    void silenceIsOrdinary() throws Exception {
        router.silence(Protocol.SSDP);
        source.configure(settings(50));
        assertThat(ask()).isEmpty();
        assertThat(notes()).startsWith("no answer in");
    }
}
