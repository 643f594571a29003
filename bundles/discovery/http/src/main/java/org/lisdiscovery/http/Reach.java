package org.lisdiscovery.http;

import java.net.InetAddress;
import org.lisdiscovery.common.net.Scope;

/**
 * Limits the addresses that a URI may make us connect to. A caller controls their own reverse DNS, so a server may be
 * no more private than the address that it was found from.
 *
 * @param scope the most private scope that may be connected to
 * @param configured whether the operator wrote the URI. If so, the URI's own host is trusted whatever its address.
 */
public record Reach(Scope scope, boolean configured) {
    /** For the operator's own URI. */
    public static final Reach CONFIGURED = new Reach(Scope.LOOPBACK, true);

    /** For a URI found from a domain that the local network gave out. */
    public static final Reach LOCAL_NETWORK = new Reach(Scope.PRIVATE, false);

    /** For a URI found from an address, or sent from it. */
    public static Reach from(InetAddress address) {
        return new Reach(Scope.of(address), false);
    }
}
