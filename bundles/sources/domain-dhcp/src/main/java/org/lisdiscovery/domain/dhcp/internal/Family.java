package org.lisdiscovery.domain.dhcp.internal;

import java.net.Inet4Address;
import java.net.InetAddress;

/** A version of DHCP. */
public enum Family {
    V4,
    V6;

    static Family of(InetAddress address) {
        return address instanceof Inet4Address ? V4 : V6;
    }

    @Override
    public String toString() {
        return this == V4 ? "DHCPv4" : "DHCPv6";
    }
}
