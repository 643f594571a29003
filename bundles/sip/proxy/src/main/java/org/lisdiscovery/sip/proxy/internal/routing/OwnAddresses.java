package org.lisdiscovery.sip.proxy.internal.routing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.channels.DatagramChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.net.DomainNames;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.common.sip.Via;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Protocol;
import org.lisdiscovery.sip.proxy.internal.transport.Sockets;

/** The addresses that the proxy writes into messages, and the addresses that it recognises as its own. */
final class OwnAddresses {
    private static final int MAX_REMEMBERED = 4096;
    private static final int REMEMBER_MILLIS = 10_000;
    private static final int REFLEXIVE_MILLIS = 24 * 3_600_000;

    private final EventLoop loop;
    private final Sockets sockets;
    private final Supplier<RoutingSettings> settings;
    /** The addresses and ports at which registrars have seen us. */
    private final ExpiringMap<Boolean> reflexive;

    private final Map<InetAddress, InetAddress> facing = new HashMap<>();
    private @Nullable List<InterfaceAddress> onInterfaces;
    private long forgetAt;

    OwnAddresses(EventLoop loop, Sockets sockets, Supplier<RoutingSettings> settings) {
        this.loop = loop;
        this.sockets = sockets;
        this.settings = settings;
        this.reflexive = new ExpiringMap<>(loop, REFLEXIVE_MILLIS, 1024, seen -> 0);
    }

    /** Returns the HOST:PORT at which the far end of a flow reaches us. */
    String hostPort(Flow peer) {
        HostPort address = addressFor(peer);
        return host(address) + ":" + address.port().orElseThrow();
    }

    /** Returns the URI at which the far end of a flow reaches us, with {@code lr}. */
    String uri(Flow peer, boolean secure) {
        return contact(peer, secure, "") + ";lr";
    }

    /**
     * Returns the URI at which the far end of a flow reaches us. A TLS client checks our certificate against its host.
     *
     * @param user empty, or a user part with its {@code @}
     */
    String contact(Flow peer, boolean secure, String user) {
        Protocol protocol = listening(peer.protocol());
        HostPort address = addressFor(peer);
        String host = protocol == Protocol.TLS ? certifiedHost(address) : host(address);
        String rest = user + host + ":" + address.port().orElseThrow();
        if (secure && protocol == Protocol.TLS) {
            return "sips:" + rest;
        }
        return "sip:" + rest + (protocol == Protocol.UDP ? "" : ";transport=" + protocol.lowerCase());
    }

    /** Takes our Via from a registrar's response. A trunk sends its calls to the address that it noted there. */
    void seenAs(Via ours) {
        ours.responseAddress()
                .filter(address -> !ours.parameter("rport").isEmpty())
                .ifPresent(address -> reflexive.put(IpAddresses.format(address) + " " + ours.responsePort(), true));
    }

    boolean contain(SipUri uri) {
        Optional<InetAddress> address = IpAddresses.tryParse(uri.host());
        if (address.isPresent()
                && (listens(Protocol.TCP, address.get(), uri) || listens(Protocol.TLS, address.get(), uri))) {
            return true;
        }
        String host = address.map(IpAddresses::format).orElse(uri.host());
        RoutingSettings current = settings.get();
        // A certificate may also have the name of the SIP domain, which is ours only with our port.
        return current.advertised().filter(name -> matches(name, host, uri)).isPresent()
                || current.aliases().stream().anyMatch(name -> matches(name, host, uri))
                || (uri.hasPort()
                        && hasPort(Protocol.TLS, uri)
                        && current.certificateNames().stream().anyMatch(host::equalsIgnoreCase))
                || (!reflexive.isEmpty() && reflexive.get(host + " " + uri.port()) != null);
    }

    private HostPort addressFor(Flow peer) {
        Protocol protocol = listening(peer.protocol());
        InetSocketAddress local = sockets.local(protocol).orElseThrow();
        HostPort advertised = settings.get().advertised().orElse(null);
        if (advertised == null || isInside(peer.host(), advertised)) {
            InetAddress host = local.getAddress().isAnyLocalAddress() ? facing(peer.host()) : local.getAddress();
            return new HostPort(IpAddresses.format(host), OptionalInt.of(local.getPort()));
        }
        int port =
                protocol == Protocol.TLS ? local.getPort() : advertised.port().orElse(local.getPort());
        return new HostPort(advertised.host(), OptionalInt.of(port));
    }

    /**
     * Returns whether a peer is on our side of the NAT, from where few routers let it reach the outer address. An outer
     * address that is itself private is a container's, whose private peers are outside too.
     */
    private boolean isInside(InetAddress peer, HostPort advertised) {
        return settings.get()
                .innerNetworks()
                .map(listed -> Network.anyContains(listed, peer))
                .orElseGet(() -> Scope.of(peer) == Scope.PRIVATE
                        && advertised
                                .address()
                                .map(outer -> Scope.of(outer) == Scope.PUBLIC)
                                .orElseGet(() -> isOnOurLink(peer)));
    }

    /** Returns the first that the certificate is valid for: the address, another of our names, or its own first name. */
    private String certifiedHost(HostPort address) {
        RoutingSettings current = settings.get();
        List<String> names = current.certificateNames();
        return Stream.of(
                        Stream.of(address),
                        current.advertised().stream()
                                .filter(name -> name.address().isEmpty()),
                        current.aliases().stream().filter(name -> name.address().isEmpty()))
                .flatMap(Function.identity())
                .filter(ours -> names.stream().anyMatch(name -> covers(name, ours.host())))
                .map(OwnAddresses::host)
                .findFirst()
                .or(() -> names.stream().filter(DomainNames::isHostName).findFirst())
                .orElseGet(() -> host(address));
    }

    private static boolean covers(String certified, String host) {
        return certified.equalsIgnoreCase(
                certified.startsWith("*.") ? "*" + host.substring(Math.max(0, host.indexOf('.'))) : host);
    }

    private static String host(HostPort address) {
        return address.host().indexOf(':') < 0 ? address.host() : "[" + address.host() + "]";
    }

    private Protocol listening(Protocol protocol) {
        return sockets.local(protocol).isPresent() ? protocol : Protocol.TCP;
    }

    private boolean listens(Protocol protocol, InetAddress address, SipUri uri) {
        InetSocketAddress local = sockets.local(protocol).orElse(null);
        if (local == null || local.getPort() != uri.port()) {
            return false;
        }
        return local.getAddress().isAnyLocalAddress()
                ? address.isLoopbackAddress() || isOnAnInterface(address)
                : local.getAddress().equals(address);
    }

    /** A name without a port may lead to any of our ports, through SRV. */
    private boolean matches(HostPort name, String host, SipUri uri) {
        return name.host().equalsIgnoreCase(host)
                && ((!uri.hasPort() && name.address().isEmpty())
                        || name.port().orElse(0) == uri.port()
                        || hasPort(Protocol.TCP, uri)
                        || hasPort(Protocol.TLS, uri));
    }

    private boolean hasPort(Protocol protocol, SipUri uri) {
        return sockets.local(protocol)
                .filter(local -> local.getPort() == uri.port())
                .isPresent();
    }

    private InetAddress facing(InetAddress peer) {
        forgetIfDue();
        return facing.computeIfAbsent(peer, OwnAddresses::askRoutingTable);
    }

    /** The interfaces are asked, because the routing table never names a secondary or virtual address as a source. */
    private boolean isOnAnInterface(InetAddress address) {
        return interfaces().stream().anyMatch(own -> address.equals(own.getAddress()));
    }

    private boolean isOnOurLink(InetAddress peer) {
        return interfaces().stream()
                .anyMatch(own -> new Network(own.getAddress(), own.getNetworkPrefixLength()).contains(peer));
    }

    private List<InterfaceAddress> interfaces() {
        forgetIfDue();
        if (onInterfaces == null) {
            try {
                onInterfaces = NetworkInterface.networkInterfaces()
                        .flatMap(each -> each.getInterfaceAddresses().stream())
                        .toList();
            } catch (SocketException e) {
                onInterfaces = List.of();
            }
        }
        return onInterfaces;
    }

    private void forgetIfDue() {
        if (facing.size() >= MAX_REMEMBERED || loop.now() >= forgetAt) {
            facing.clear();
            onInterfaces = null;
            forgetAt = loop.now() + REMEMBER_MILLIS;
        }
    }

    /** Connecting a datagram socket sends nothing. */
    private static InetAddress askRoutingTable(InetAddress peer) {
        try (DatagramChannel channel = DatagramChannel.open()) {
            channel.connect(new InetSocketAddress(peer, 9));
            return IpAddresses.plain(channel.socket().getLocalAddress());
        } catch (IOException | IllegalArgumentException e) {
            return InetAddress.getLoopbackAddress();
        }
    }
}
