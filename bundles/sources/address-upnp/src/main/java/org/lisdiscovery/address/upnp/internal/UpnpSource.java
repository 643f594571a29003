package org.lisdiscovery.address.upnp.internal;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.StandardSocketOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.source.AddressSource;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.api.source.LisSource;
import org.lisdiscovery.api.source.Proximity;
import org.lisdiscovery.common.config.ConfiguredComponent;
import org.lisdiscovery.common.net.InterfaceRole;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.LocalAddress;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.query.UdpSocket;
import org.lisdiscovery.gateway.Gateway;
import org.lisdiscovery.gateway.GatewayPoll;
import org.lisdiscovery.gateway.Gateways;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;

/** Asks the gateways with UPnP. It ranks last among the gateway protocols, as the slowest and least reliable. */
@Component(immediate = true, configurationPid = UpnpSource.PID, property = "service.ranking:Integer=100")
@Designate(ocd = UpnpConfig.class)
@LisSource(name = "upnp", proximity = Proximity.GATEWAY)
public final class UpnpSource extends ConfiguredComponent<UpnpOptions> implements AddressSource, Configurable {
    static final String PID = "org.lisdiscovery.upnp";

    private static final int MAX_INTERFACES = 8;

    private final Gateways gateways;
    private final InetSocketAddress group;
    private final LocalAddresses localAddresses;

    @Activate
    public UpnpSource(@Reference(name = "gateways") Gateways gateways, Map<String, Object> properties) {
        this(
                gateways,
                properties,
                new InetSocketAddress(IpAddresses.parse("239.255.255.250"), 1900),
                LocalAddress::list);
    }

    UpnpSource(
            Gateways gateways, Map<String, Object> properties, InetSocketAddress group, LocalAddresses localAddresses) {
        super(PID, UpnpConfig.class, UpnpOptions::new, properties);
        this.gateways = gateways;
        this.group = group;
        this.localAddresses = localAddresses;
    }

    @Override
    public List<HostAddress> addresses(Inquiry inquiry) throws IOException, InterruptedException {
        UpnpOptions options = configured.get();
        List<Gateway> found = gateways.find(inquiry);
        return GatewayPoll.ask(
                "upnp",
                found.isEmpty() && options.multicast() ? groupOnEachInterface() : onePerRouter(found, inquiry),
                inquiry,
                (gateway, deadline) -> ask(gateway, options, deadline, inquiry));
    }

    /** Used when no gateway is known: a VPN may have replaced the default route while the router is still there. */
    private List<Gateway> groupOnEachInterface() throws SocketException {
        return localAddresses.list().stream()
                .filter(local -> local.address() instanceof Inet4Address && local.role() == InterfaceRole.ACCESS)
                .limit(MAX_INTERFACES)
                .map(local -> new Gateway(group.getAddress(), local.address(), local.interfaceName()))
                .toList();
    }

    /**
     * Drops an IPv6 gateway whose interface also has an IPv4 one. A router reports the same address over either family.
     */
    private static List<Gateway> onePerRouter(List<Gateway> found, Inquiry inquiry) {
        List<Gateway> kept = new ArrayList<>();
        for (Gateway gateway : found) {
            boolean hasIpv4 = found.stream()
                    .anyMatch(other -> other.address() instanceof Inet4Address
                            && other.interfaceName().equals(gateway.interfaceName()));
            if (gateway.address() instanceof Inet6Address && hasIpv4) {
                inquiry.note(gateway.toString(), Status.SKIPPED, "that interface's IPv4 gateway is asked instead");
            } else {
                kept.add(gateway);
            }
        }
        return kept;
    }

    private List<InetAddress> ask(Gateway gateway, UpnpOptions options, Deadline deadline, Inquiry inquiry)
            throws IOException, InterruptedException {
        NetworkInterface link = NetworkInterface.getByInetAddress(gateway.local());
        if (link == null) {
            throw new SocketException("this host no longer has the address " + IpAddresses.format(gateway.local()));
        }
        // The socket is not connected, because some routers answer from another port.
        try (UdpSocket socket = UdpSocket.bind(gateway.local(), 0)) {
            Optional<InetSocketAddress> multicast = groupFor(gateway.local()).filter(to -> options.multicast());
            if (multicast.isPresent()) {
                socket.set(StandardSocketOptions.IP_MULTICAST_IF, link);
            }
            SsdpSearch search = new SsdpSearch(
                    socket,
                    gateway,
                    subnet(link, gateway.local()),
                    options.port(),
                    multicast,
                    deadline.atMost(options.timeout()));
            Function<UpnpDevice, DeviceQuery> query =
                    device -> new DeviceQuery(device, gateway.local(), options, deadline, inquiry);
            return new DevicePoll(search, gateway, query, inquiry)
                    .addresses(options.timeout().dividedBy(5));
        }
    }

    Optional<InetSocketAddress> groupFor(InetAddress local) {
        return Optional.of(group)
                .filter(to -> local instanceof Inet4Address)
                .filter(to -> to.getAddress().isLoopbackAddress() == local.isLoopbackAddress());
    }

    private static Network subnet(NetworkInterface link, InetAddress local) {
        int whole = local.getAddress().length * 8;
        int prefixLength = link.getInterfaceAddresses().stream()
                .filter(address -> address.getAddress().equals(local))
                .mapToInt(InterfaceAddress::getNetworkPrefixLength)
                .filter(length -> length > 0 && length <= whole)
                .findFirst()
                .orElse(whole);
        return new Network(local, prefixLength);
    }

    @FunctionalInterface
    interface LocalAddresses {
        List<LocalAddress> list() throws SocketException;
    }
}
