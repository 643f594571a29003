package org.lisdiscovery.locator.internal;

import java.net.InetAddress;
import java.util.List;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.Nat64;
import org.lisdiscovery.common.net.Network;

/**
 * The callers who are where this host is. A caller behind a NAT64 is matched by both of its addresses.
 *
 * @param excluded networks whose users are elsewhere, such as a VPN's pool; they win over any listed network
 */
record SiteNetworks(List<Network> listed, List<Network> excluded) {
    boolean contains(InetAddress caller) {
        return anyContains(listed, caller) && !excludes(caller);
    }

    boolean excludes(InetAddress caller) {
        return anyContains(excluded, caller);
    }

    /** Returns this host's report as that of a caller at the site. */
    static Report sharedWith(Target caller, Report host) {
        Step why = new Step("site", caller.toString(), Step.Status.OK, "in site.networks, so it is where this host is");
        return host.toBuilder().target(caller).step(why).build();
    }

    private static boolean anyContains(List<Network> networks, InetAddress caller) {
        return !networks.isEmpty()
                && (Network.anyContains(networks, caller) || Network.anyContains(networks, Nat64.unwrap(caller)));
    }
}
