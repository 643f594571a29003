package org.lisdiscovery.status;

import java.time.Duration;
import java.util.Optional;

/**
 * The main figures of the metrics. Counts of calls begin when this bundle starts.
 *
 * @param calls emergency calls
 * @param callsWithoutLocation those that carried the default or nothing
 * @param cacheHits those whose location came from the cache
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
