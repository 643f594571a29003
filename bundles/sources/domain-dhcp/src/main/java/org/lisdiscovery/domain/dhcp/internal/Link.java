package org.lisdiscovery.domain.dhcp.internal;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.lisdiscovery.common.net.InterfaceRole;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.LocalAddress;
import org.lisdiscovery.common.net.Scope;

/**
 * A snapshot of a network interface.
 *
 * @param name such as {@code eth0}
 * @param index the system's number for the interface
 * @param hardwareAddress in hexadecimal, or empty
 * @param addresses the addresses that a LIS can be reached from
 * @param linkLocal the link-local IPv6 address, with its scope
 * @param tunnel whether the interface is a VPN
 */
record Link(
        String name,
        int index,
        String hardwareAddress,
        List<InetAddress> addresses,
        Optional<InetAddress> linkLocal,
        boolean tunnel) {
    /**
     * Lists the named interfaces that are up, tunnels last. If none is named, lists all except loopback and container
     * bridges, which have no DHCP server of the access network.
     */
    static List<Link> list(List<String> named) throws SocketException {
        List<LocalAddress> locals = LocalAddress.list();
        Stream<String> names = named.isEmpty()
                ? locals.stream()
                        .filter(local -> local.role() != InterfaceRole.GUESTS)
                        .map(LocalAddress::interfaceName)
                : named.stream();
        List<Link> links = new ArrayList<>();
        for (String name : names.distinct().toList()) {
            NetworkInterface found = NetworkInterface.getByName(name);
            if (found != null && found.isUp()) {
                links.add(of(
                        found,
                        locals.stream()
                                .anyMatch(l -> l.role() == InterfaceRole.VPN
                                        && l.interfaceName().equals(name))));
            }
        }
        links.removeIf(link -> link.addresses().isEmpty());
        links.sort(Comparator.comparing(Link::tunnel));
        return links;
    }

    private static Link of(NetworkInterface found, boolean tunnel) throws SocketException {
        return new Link(
                found.getName(),
                found.getIndex(),
                HexFormat.of().formatHex(Objects.requireNonNullElse(found.getHardwareAddress(), new byte[0])),
                found.inetAddresses()
                        .filter(address -> Scope.of(address) != Scope.UNUSABLE)
                        .map(IpAddresses::plain)
                        .sorted(Comparator.comparing(Scope::of))
                        .toList(),
                found.inetAddresses()
                        .filter(address -> address instanceof Inet6Address && address.isLinkLocalAddress())
                        .findFirst(),
                tunnel);
    }

    List<InetAddress> addresses(Family family) {
        return addresses.stream()
                .filter(address -> Family.of(address) == family)
                .toList();
    }

    byte[] hardwareBytes() {
        return HexFormat.of().parseHex(hardwareAddress);
    }
}
