package org.lisdiscovery.api.source;

import java.net.InetAddress;
import java.util.Objects;
import java.util.Optional;

/**
 * A domain name whose NAPTR records may name this host's LIS.
 *
 * @param name the name, with or without its final dot
 * @param kind how sure it is to be the access network's
 * @param via the local address of the interface that it was learnt on, as in {@link HostAddress#via()}
 */
public record AccessDomain(String name, Kind kind, Optional<InetAddress> via) {
    /** Refuses nulls. */
    public AccessDomain {
        Objects.requireNonNull(name, "name");
        Objects.requireNonNull(kind, "kind");
        Objects.requireNonNull(via, "via");
    }

    /** How sure a name is to be the access network's. */
    public enum Kind {
        /** Given out for LIS discovery, as DHCP option 213 and DHCPv6 option 57 are. */
        ACCESS_NETWORK,
        /** Any other name, such as DHCP option 15; tried only after those (RFC 5986 §3.4). */
        ALTERNATIVE
    }
}
