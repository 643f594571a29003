package org.lisdiscovery.common.net;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.channels.DatagramChannel;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the interface that a packet really leaves by. Binding a source address does not choose the route. */
public final class Egress {
    private static final int ANY_PORT = 9;

    private Egress() {}

    /**
     * Returns the name of the VPN interface that a packet to {@code remote} would go into, or nothing if {@code local}
     * is that interface's own address. This sends nothing but may run a program, so keep it off a call's path.
     */
    public static Optional<String> foreignVpn(InetAddress remote, Optional<InetAddress> local) throws SocketException {
        List<LocalAddress> own = LocalAddress.list();
        return IpCommand.routeDevice(remote, local)
                .or(() -> defaultSource(remote).flatMap(source -> interfaceOf(source, own)))
                .filter(device ->
                        !local.flatMap(address -> interfaceOf(address, own)).equals(Optional.of(device)))
                .filter(device -> isVpn(device, own));
    }

    /** Connecting a UDP socket makes any system choose a route, and a source address on that route's interface. */
    private static Optional<InetAddress> defaultSource(InetAddress remote) {
        try (DatagramChannel probe = DatagramChannel.open()) {
            probe.connect(new InetSocketAddress(remote, ANY_PORT));
            return Optional.of(IpAddresses.plain(probe.socket().getLocalAddress()));
        } catch (IOException | IllegalArgumentException e) {
            // There is no route, so nothing will leave at all.
            return Optional.empty();
        }
    }

    private static Optional<String> interfaceOf(InetAddress address, List<LocalAddress> own) {
        return own.stream()
                .filter(local -> local.address().equals(address))
                .map(LocalAddress::interfaceName)
                .findFirst();
    }

    private static boolean isVpn(String device, List<LocalAddress> own) {
        return own.stream()
                .filter(local -> local.interfaceName().equals(device))
                .findFirst()
                .map(local -> local.role() == InterfaceRole.VPN)
                // A tunnel needs no address of its own, and xfrm interfaces often have none.
                .orElseGet(() -> Set.of(LinkKind.TUNNEL, LinkKind.TAP)
                        .contains(IpCommand.kind(device).orElse(LinkKind.OTHER).orGuess(device, "", false)));
    }
}
