package org.lisdiscovery.api.source;

import java.net.InetAddress;
import java.util.Objects;
import java.util.Optional;

/**
 * An address at which this host can be reached.
 *
 * @param address the address, which may be private
 * @param via the local address that it was learnt from. A LIS locates whoever connects, so the HELD request leaves from
 *     there. If it belongs to a tunnel, the address is tried last (RFC 5986 §2.2).
 */
public record HostAddress(InetAddress address, Optional<InetAddress> via) {
    /** Refuses nulls. */
    public HostAddress {
        Objects.requireNonNull(address, "address");
        Objects.requireNonNull(via, "via");
    }

    /** Returns an address that is reached by the default route. */
    public static HostAddress of(InetAddress address) {
        return new HostAddress(address, Optional.empty());
    }

    /** Returns an address that was learnt from the local address {@code via}. */
    public static HostAddress of(InetAddress address, InetAddress via) {
        return new HostAddress(address, Optional.of(via));
    }
}
