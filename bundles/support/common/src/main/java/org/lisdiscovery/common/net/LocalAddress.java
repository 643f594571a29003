package org.lisdiscovery.common.net;

import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * An address on one of this host's interfaces.
 *
 * @param interfaceName such as {@code eth0}
 * @param address the address, without a zone
 * @param role what the interface leads to
 */
public record LocalAddress(String interfaceName, InetAddress address, InterfaceRole role) {
    /**
     * Lists the addresses of the interfaces that are up, without loopback and link-local ones, in the order of their
     * roles. This reads files and may run a program, so keep it off a call's path.
     */
    public static List<LocalAddress> list() throws SocketException {
        List<NetworkInterface> interfaces = Collections.list(NetworkInterface.getNetworkInterfaces());
        interfaces.sort(Comparator.comparingInt(NetworkInterface::getIndex));
        Map<String, LinkKind> kinds = new LinkedHashMap<>();
        for (NetworkInterface link : interfaces) {
            if (!addresses(link).isEmpty()) {
                kindIfUp(link).ifPresent(kind -> kinds.put(link.getName(), kind));
            }
        }
        Map<String, InterfaceRole> roles = InterfaceRole.of(kinds, () -> Uplinks.read(Path.of("/proc/net")));
        List<LocalAddress> found = new ArrayList<>();
        for (NetworkInterface link : interfaces) {
            InterfaceRole role = roles.get(link.getName());
            if (role != null) {
                addresses(link).forEach(address -> found.add(new LocalAddress(link.getName(), address, role)));
            }
        }
        found.sort(Comparator.comparing(LocalAddress::role));
        return found;
    }

    private static List<InetAddress> addresses(NetworkInterface link) {
        return link.inetAddresses()
                .filter(address -> Scope.PRIVATE.mayReach(Scope.of(address)))
                .sorted(Comparator.comparingInt(address -> address.getAddress().length))
                .map(IpAddresses::plain)
                .toList();
    }

    private static Optional<LinkKind> kindIfUp(NetworkInterface link) {
        try {
            if (link.isLoopback() || !link.isUp()) {
                return Optional.empty();
            }
            String name = link.getName();
            byte[] hardwareAddress = Objects.requireNonNullElse(link.getHardwareAddress(), new byte[0]);
            LinkKind told = Sysfs.SYSTEM
                    .kind(name, link.getIndex(), hardwareAddress)
                    .or(() -> IpCommand.kind(name))
                    .orElse(LinkKind.OTHER);
            return Optional.of(told.orGuess(name, String.valueOf(link.getDisplayName()), link.isPointToPoint()));
        } catch (SocketException e) {
            // The interface has just been deleted, as happens whenever a container network is removed.
            return Optional.empty();
        }
    }
}
