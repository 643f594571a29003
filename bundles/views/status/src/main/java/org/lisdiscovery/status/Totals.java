package org.lisdiscovery.status;

import java.time.Duration;
import java.util.Optional;

/**
 * The main figures of the metrics. Calls are counted from the start of this bundle.
 *
 * @param calls emergency calls
 * @param callsWithoutLocation calls that carried the default location or none
 * @param cacheHits calls whose location came from the cache
 * @param lookupsInFlight lookups that are under way
 * @param cachedLocations callers' locations in the cache
 * @param hostLocationAge how long ago the LIS sent this host's location, if there is one that a call could use
 */
public record Totals(
        long calls,
        long callsWithoutLocation,
        long cacheHits,
        int lookupsInFlight,
        long cachedLocations,
        Optional<Duration> hostLocationAge) {}
