package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.List;
import java.util.Optional;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.Network;

/**
 * What routing needs to know; the keys of the same names explain it.
 *
 * @param innerNetworks empty if the proxy is to tell them by itself
 * @param certificateNames the names and addresses that the proxy's certificate is valid for
 */
public record RoutingSettings(
        List<SipServer> nextHops,
        List<Network> nextHopSources,
        List<Network> allow,
        boolean allowAnyEmergency,
        Optional<String> inboundTarget,
        Optional<HostPort> advertised,
        Optional<List<Network>> innerNetworks,
        List<HostPort> aliases,
        List<String> certificateNames,
        boolean rewriteContacts,
        RouteKey routeKey,
        int failoverMillis,
        int tryingMillis,
        int timerCMillis,
        int lookupLimitMillis,
        int maxCalls) {}
