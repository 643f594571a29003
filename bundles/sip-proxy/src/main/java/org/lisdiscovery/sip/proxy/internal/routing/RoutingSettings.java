package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.List;
import java.util.Optional;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.Network;

/** What routing needs to know; the keys of the same names explain it. */
public record RoutingSettings(
        List<Server> nextHops,
        List<Network> nextHopSources,
        Optional<HostPort> advertised,
        List<HostPort> aliases,
        int failoverMillis,
        int lookupLimitMillis,
        int maxCalls) {}
