package org.lisdiscovery.gateway.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.lisdiscovery.gateway.internal.RouteTablesTest.route;

import java.net.Inet6Address;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.common.net.InterfaceRole;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.LocalAddress;
import org.lisdiscovery.gateway.Gateway;
import org.lisdiscovery.testkit.TestInquiry;

class DefaultGatewaysTest {
    private static final Interfaces INTERFACES = new Interfaces(
            List.of(
                    local("eth0", "10.9.9.9"),
                    local("eth0", "192.168.1.10"),
                    local("eth0", "fd00:1::10"),
                    local("eth0", "2001:db8::10"),
                    local("wlan0", "172.16.0.10"),
                    new LocalAddress("tun0", IpAddresses.parse("10.8.0.2"), InterfaceRole.VPN)),
            Map.of("eth0", 2, "wlan0", 3, "tun0", 4));

    private final List<DefaultRoute> routes = new ArrayList<>();
    private final DefaultGateways gateways =
            new DefaultGateways(Map.of(), (maxAge, deadline) -> routes, () -> INTERFACES);
    private final TestInquiry inquiry = new TestInquiry(Duration.ofSeconds(30));

    private static LocalAddress local(String name, String address) {
        return new LocalAddress(name, IpAddresses.parse(address), InterfaceRole.ACCESS);
    }

    private static Gateway gateway(String address, String local, String name) {
        return new Gateway(IpAddresses.parse(address), IpAddresses.parse(local), name);
    }

    @Test
    void ordersByFamilyAndMetricAndPicksTheAddressToSendFrom() throws Exception {
        routes.addAll(List.of(
                route("fe80::1", "eth0", 1),
                route("172.16.0.1", "wlan0", 600),
                route("192.168.1.1", "eth0", 100),
                route("192.168.1.1", "eth0", 700)));
        List<Gateway> found = gateways.find(inquiry);
        assertThat(found)
                .containsExactly(
                        gateway("192.168.1.1", "192.168.1.10", "eth0"),
                        gateway("172.16.0.1", "172.16.0.10", "wlan0"),
                        gateway("fe80::1", "2001:db8::10", "eth0"));
        assertThat(((Inet6Address) found.get(2).address()).getScopeId()).isEqualTo(2);
    }

    @Test
    void findsWindowsInterfacesByAddressAndIndex() throws Exception {
        routes.addAll(List.of(route("172.16.0.1", "172.16.0.10", 25), route("fe80::1", "2", 281)));
        assertThat(gateways.find(inquiry)).extracting(Gateway::interfaceName).containsExactly("wlan0", "eth0");
    }

    @Test
    void saysWhyAGatewayIsLeftOut() throws Exception {
        routes.addAll(List.of(route("10.8.0.1", "tun0", 0), route("fe80::1", "wlan0", 0)));
        assertThat(gateways.find(inquiry)).isEmpty();
        assertThat(inquiry.notes())
                .extracting(Step::subject, Step::result)
                .containsExactly(
                        tuple("10.8.0.1 on tun0", "it is behind a VPN interface"),
                        tuple("fe80::1 on wlan0", "the interface is down or has no address to ask from"));
    }

    @Test
    void saysThatThereIsNoDefaultRoute() throws Exception {
        assertThat(gateways.find(inquiry)).isEmpty();
        assertThat(inquiry.notes()).extracting(Step::status).containsExactly(Status.ABSENT);
    }

    @Test
    void asksEightAtMost() throws Exception {
        IntStream.rangeClosed(1, 9).forEach(n -> routes.add(route("192.168.1." + n, "eth0", n)));
        assertThat(gateways.find(inquiry)).hasSize(8);
        assertThat(inquiry.notes()).extracting(Step::subject).containsExactly("192.168.1.9 on eth0");
    }

    @Test
    void configuredGatewaysReplaceTheRoutes() throws Exception {
        routes.add(route("192.168.1.1", "eth0", 0));
        gateways.configure(Map.of("addresses", "[fe80::9%eth0], 127.0.0.1"));
        assertThat(gateways.find(inquiry))
                .extracting(found -> IpAddresses.format(found.address()), found -> IpAddresses.format(found.local()))
                .containsExactly(tuple("fe80::9", "2001:db8::10"), tuple("127.0.0.1", "127.0.0.1"));
    }

    @ParameterizedTest
    @CsvSource({
        "router.example, is not an IP address",
        "127.0.0.1:5351, is not an IP address",
        "fe80::1, add its interface",
        "224.0.0.1, cannot be a router",
        "0.0.0.0, cannot be a router"
    })
    void aBadAddressIsRefusedAndTheRoutesAreNotUsedInstead(String address, String cause) {
        DefaultGateways refused = new DefaultGateways(Map.of("addresses", address));
        assertThat(refused.configuration().usable()).isFalse();
        assertThatThrownBy(() -> refused.find(inquiry)).hasMessageContainingAll("addresses: ", cause);
    }

    @Test
    void theProbeSeesANewGatewayButNotANewMetric() throws Exception {
        routes.add(route("192.168.1.1", "eth0", 100));
        assertThat(gateways.attachment()).containsExactly("gateway 192.168.1.1 on eth0");
        routes.set(0, route("192.168.1.1", "eth0", 20_100));
        assertThat(gateways.attachment()).containsExactly("gateway 192.168.1.1 on eth0");
        routes.set(0, route("192.168.1.254", "eth0", 100));
        assertThat(gateways.attachment()).containsExactly("gateway 192.168.1.254 on eth0");
    }

    @Test
    void anUnknownSystemAsksForConfiguration() {
        assertThatThrownBy(
                        () -> new DefaultGateways(Map.of(), RouteReader.of("Plan 9"), () -> INTERFACES).find(inquiry))
                .hasMessage("cannot read the routes of Plan 9: set 'addresses' in org.lisdiscovery.gateway");
    }
}
