package org.lisdiscovery.sip.proxy.internal.routing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.channels.DatagramChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.sip.proxy.internal.message.SipUri;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Protocol;
import org.lisdiscovery.sip.proxy.internal.transport.Sockets;

/** What the proxy calls itself, and what it knows itself by. */
final class OwnAddresses {
    private static final int MAX_REMEMBERED = 4096;
    private static final int REMEMBER_MILLIS = 10_000;

    private final EventLoop loop;
    private final Sockets sockets;
    private final Supplier<RoutingSettings> settings;
    private final Map<InetAddress, InetAddress> facing = new HashMap<>();
    private @Nullable Set<InetAddress> onInterfaces;
    private long forgetAt;

    OwnAddresses(EventLoop loop, Sockets sockets, Supplier<RoutingSettings> settings) {
        this.loop = loop;
        this.sockets = sockets;
        this.settings = settings;
    }

    /** Returns the HOST:PORT at which the far end of a flow reaches us. */
    String hostPort(Flow peer) {
        Protocol protocol = listening(peer.protocol());
        InetSocketAddress local = sockets.local(protocol).orElseThrow();
        HostPort advertised = settings.get().advertised().orElse(null);
        if (advertised == null) {
            InetAddress host = local.getAddress().isAnyLocalAddress() ? facing(peer.host()) : local.getAddress();
            return IpAddresses.formatHost(host) + ":" + local.getPort();
        }
        int port =
                protocol == Protocol.TLS ? local.getPort() : advertised.port().orElse(local.getPort());
        return advertised.address().map(IpAddresses::formatHost).orElse(advertised.host()) + ":" + port;
    }

    /** Returns the URI at which the far end of a flow reaches us, with {@code lr}. */
    String uri(Flow peer, boolean secure) {
        Protocol protocol = listening(peer.protocol());
        if (secure && protocol == Protocol.TLS) {
            return "sips:" + hostPort(peer) + ";lr";
        }
        return "sip:" + hostPort(peer) + (protocol == Protocol.UDP ? "" : ";transport=" + protocol.lowerCase()) + ";lr";
    }

    boolean contain(SipUri uri) {
        Optional<InetAddress> address = IpAddresses.tryParse(uri.host());
        if (address.isPresent()
                && (listens(Protocol.TCP, address.get(), uri) || listens(Protocol.TLS, address.get(), uri))) {
            return true;
        }
        String host = address.map(IpAddresses::format).orElse(uri.host());
        RoutingSettings current = settings.get();
        return current.advertised().filter(name -> matches(name, host, uri)).isPresent()
                || current.aliases().stream().anyMatch(name -> matches(name, host, uri));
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

    /** A name without a port may lead to any of ours, through SRV. */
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

    /** The routing table would not do: it never names a secondary or virtual address as a source. */
    private boolean isOnAnInterface(InetAddress address) {
        forgetIfDue();
        if (onInterfaces == null) {
            try {
                onInterfaces = NetworkInterface.networkInterfaces()
                        .flatMap(NetworkInterface::inetAddresses)
                        .collect(Collectors.toSet());
            } catch (SocketException e) {
                return facing(address).equals(address);
            }
        }
        return onInterfaces.contains(address);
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
