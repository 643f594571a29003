package org.lisdiscovery.common.net;

import java.net.InetAddress;
import java.util.Arrays;

/** The well-known prefix under which a NAT64 shows IPv4 hosts to an IPv6 network (RFC 6052 §2.1). */
public final class Nat64 {
    private static final Network PREFIX = Network.parse("64:ff9b::/96");

    private Nat64() {}

    /** Returns the IPv4 address that an address under the prefix stands for, and any other address as it is. */
    public static InetAddress unwrap(InetAddress address) {
        return PREFIX.contains(address) ? IpAddresses.of(Arrays.copyOfRange(address.getAddress(), 12, 16)) : address;
    }
}
