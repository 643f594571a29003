package org.lisdiscovery.http.internal;

import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;

/**
 * Chooses the local address to send from. A LIS locates whoever connects, so the request must stay on the interface
 * that the LIS was found through.
 */
final class SourceAddresses {
    private SourceAddresses() {}

    /** Returns the server's addresses that can be used, in order, each with its local address. */
    static Map<InetAddress, Optional<InetAddress>> of(List<InetAddress> remotes, Optional<InetAddress> via) {
        Map<InetAddress, Optional<InetAddress>> ends = new LinkedHashMap<>();
        for (InetAddress remote : remotes) {
            if (via.isEmpty() || sameFamily(via.get(), remote)) {
                ends.put(remote, via);
            }
        }
        if (ends.isEmpty() && via.isPresent()) {
            List<InetAddress> siblings = siblings(via.get());
            remotes.forEach(
                    remote -> sibling(siblings, remote).ifPresent(local -> ends.put(remote, Optional.of(local))));
            if (ends.isEmpty()) {
                throw new RefusedException("the server has no address of the family of " + IpAddresses.format(via.get())
                        + ", and that address's interface has none of the server's family");
            }
        }
        return ends;
    }

    /** Prefers a local address of the server's scope, since a unique local address cannot reach a public server. */
    private static Optional<InetAddress> sibling(List<InetAddress> siblings, InetAddress remote) {
        return siblings.stream()
                .filter(local -> sameFamily(local, remote) && Scope.of(local) != Scope.UNUSABLE)
                .min(Comparator.comparing(local -> Scope.of(local) != Scope.of(remote)))
                .map(IpAddresses::plain);
    }

    private static List<InetAddress> siblings(InetAddress via) {
        try {
            NetworkInterface link = NetworkInterface.getByInetAddress(via);
            return link == null ? List.of() : link.inetAddresses().toList();
        } catch (SocketException e) {
            return List.of();
        }
    }

    private static boolean sameFamily(InetAddress one, InetAddress other) {
        return one.getAddress().length == other.getAddress().length;
    }
}
