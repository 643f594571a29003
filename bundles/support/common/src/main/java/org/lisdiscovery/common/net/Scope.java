package org.lisdiscovery.common.net;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** How private an address is, from least to most. */
public enum Scope {
    /** Any address that is in no other scope, including the documentation ranges. */
    PUBLIC,
    /** RFC 1918, shared (RFC 6598), unique local, and other ranges that are not routed on the Internet. */
    PRIVATE,
    LOOPBACK,
    /** Link-local, multicast, unspecified or reserved: neither a server to connect to nor an address to look up. */
    UNUSABLE;

    private static final List<Network> UNUSABLE_NETWORKS =
            networks("0.0.0.0/8", "169.254.0.0/16", "224.0.0.0/3", "::/96", "fe80::/10", "ff00::/8");
    private static final List<Network> PRIVATE_NETWORKS = networks(
            "10.0.0.0/8",
            "100.64.0.0/10",
            "172.16.0.0/12",
            "192.0.0.0/24",
            "192.168.0.0/16",
            "198.18.0.0/15",
            "64:ff9b:1::/48",
            "2001::/32",
            "fc00::/7",
            "fec0::/10");
    /** NAT64 (RFC 6052) and IPv4-translated (RFC 2765) addresses end in the IPv4 address that they stand for. */
    private static final List<Network> ENDING_IN_IPV4 = networks("64:ff9b::/96", "::ffff:0:0:0/96");

    private static final Network SIX_TO_FOUR = Network.parse("2002::/16");

    /** Classifies an address. An IPv6 address that wraps an IPv4 address has the scope of that IPv4 address. */
    public static Scope of(InetAddress anySpelling) {
        InetAddress address = IpAddresses.plain(anySpelling);
        if (address.isLoopbackAddress()) {
            return LOOPBACK;
        }
        if (Network.anyContains(ENDING_IN_IPV4, address)) {
            return ofWrapped(address, 12);
        }
        if (SIX_TO_FOUR.contains(address)) {
            return ofWrapped(address, 2);
        }
        if (Network.anyContains(UNUSABLE_NETWORKS, address)) {
            return UNUSABLE;
        }
        return Network.anyContains(PRIVATE_NETWORKS, address) ? PRIVATE : PUBLIC;
    }

    /** Returns whether a URI that was found from an address of this scope may lead to a server of that scope. */
    public boolean mayReach(Scope server) {
        return this != UNUSABLE && server.compareTo(this) <= 0;
    }

    private static Scope ofWrapped(InetAddress address, int offset) {
        return of(IpAddresses.of(Arrays.copyOfRange(address.getAddress(), offset, offset + 4)));
    }

    private static List<Network> networks(String... texts) {
        return Stream.of(texts).map(Network::parse).toList();
    }
}
