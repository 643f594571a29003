package org.lisdiscovery.names;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Nat64;

/** The reverse DNS names at which an address's LIS is looked up (RFC 7216 §4.2, §4.3). */
public final class ReverseNames {
    private static final List<Integer> IPV4_LENGTHS = List.of(32, 24, 16);
    private static final List<Integer> IPV6_LENGTHS = List.of(128, 64, 56, 48, 32);

    private ReverseNames() {}

    /** Returns the names with their final dot, longest prefix first. An IPv4-mapped or NAT64 address counts as IPv4. */
    public static List<String> of(InetAddress given) {
        InetAddress address = Nat64.unwrap(given);
        List<String> names = new ArrayList<>();
        for (int length : prefixLengths(address)) {
            names.add(ofPrefix(address, length));
        }
        return List.copyOf(names);
    }

    /** Returns the prefix lengths that clients query in this address's family, longest first. */
    public static List<Integer> prefixLengths(InetAddress address) {
        return IpAddresses.plain(address) instanceof Inet4Address ? IPV4_LENGTHS : IPV6_LENGTHS;
    }

    /** Returns the name of one prefix, whose length is a multiple of 8 for IPv4 and of 4 for IPv6. */
    public static String ofPrefix(InetAddress address, int prefixLength) {
        byte[] bytes = IpAddresses.plain(address).getAddress();
        boolean ipv4 = bytes.length == 4;
        int bitsPerLabel = ipv4 ? 8 : 4;
        if (prefixLength < 0 || prefixLength > 8 * bytes.length || prefixLength % bitsPerLabel != 0) {
            throw new IllegalArgumentException("a /" + prefixLength + " prefix has no reverse name");
        }
        StringBuilder name = new StringBuilder();
        for (int label = prefixLength / bitsPerLabel - 1; label >= 0; label--) {
            if (ipv4) {
                name.append(bytes[label] & 0xff);
            } else {
                name.append(Character.forDigit((bytes[label / 2] >> (label % 2 == 0 ? 4 : 0)) & 0xf, 16));
            }
            name.append('.');
        }
        return name.append(ipv4 ? "in-addr.arpa." : "ip6.arpa.").toString();
    }
}
