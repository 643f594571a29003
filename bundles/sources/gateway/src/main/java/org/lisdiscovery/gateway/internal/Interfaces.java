package org.lisdiscovery.gateway.internal;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lisdiscovery.common.net.InterfaceRole;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.LocalAddress;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.gateway.Gateway;

/**
 * A snapshot of this host's interfaces, used to turn a route into a gateway that can be asked.
 *
 * @param addresses the addresses that can be sent from
 * @param indexes each interface's index, by its name
 */
record Interfaces(List<LocalAddress> addresses, Map<String, Integer> indexes) {
    static Interfaces ofThisHost() throws SocketException {
        return new Interfaces(
                LocalAddress.list(),
                NetworkInterface.networkInterfaces()
                        .collect(Collectors.toMap(NetworkInterface::getName, NetworkInterface::getIndex, Math::min)));
    }

    /** Returns the name of the interface that a route gives by name, index or address. */
    String nameOf(String device) {
        if (indexes.containsKey(device)) {
            return device;
        }
        Stream<String> byIndex = indexes.keySet().stream()
                .filter(name -> String.valueOf(indexes.get(name)).equals(device));
        Stream<String> byAddress = addresses.stream()
                .filter(local -> IpAddresses.format(local.address()).equals(device))
                .map(LocalAddress::interfaceName);
        return Stream.concat(byIndex, byAddress).findFirst().orElse(device);
    }

    boolean isTunnel(String name) {
        return addresses.stream()
                .anyMatch(local -> local.interfaceName().equals(name) && local.role() == InterfaceRole.VPN);
    }

    /** Returns the gateway with the local address to ask from, or nothing if the interface has none of that family. */
    Optional<Gateway> gateway(InetAddress router, String name) throws UnknownHostException {
        boolean needsScope = router instanceof Inet6Address && router.isLinkLocalAddress();
        InetAddress scoped = needsScope
                ? Inet6Address.getByAddress(null, router.getAddress(), indexes.getOrDefault(name, 0))
                : router;
        // A link-local router has no prefix to match, so a public address is preferred: a LIS knows that one best.
        Comparator<InetAddress> preference = router.isLinkLocalAddress()
                ? Comparator.comparing(Scope::of)
                : Comparator.comparingInt(local -> -commonPrefixLength(local, router));
        return addresses.stream()
                .filter(local -> local.interfaceName().equals(name))
                .map(LocalAddress::address)
                .filter(local -> local.getAddress().length == router.getAddress().length)
                .min(preference)
                .map(local -> new Gateway(scoped, local, name));
    }

    private static int commonPrefixLength(InetAddress one, InetAddress other) {
        int length = one.getAddress().length * 8;
        while (!new Network(one, length).contains(other)) {
            length--;
        }
        return length;
    }
}
