package org.lisdiscovery.http.internal;

import java.util.HashMap;
import java.util.Map;

/**
 * Limits the hedges (second copies of a request) under way to one server, so that they do not double the load on a
 * server that is merely slow. Only the control thread uses this class.
 */
final class HedgeLimiter {
    static final int PER_SERVER = 8;

    private final Map<Origin, Integer> underWay = new HashMap<>();

    /** Returns whether one more copy may be sent. If so, {@link #end} must follow. */
    boolean begin(Origin server) {
        if (underWay.getOrDefault(server, 0) == PER_SERVER) {
            return false;
        }
        underWay.merge(server, 1, Integer::sum);
        return true;
    }

    void end(Origin server) {
        underWay.computeIfPresent(server, (origin, count) -> count == 1 ? null : count - 1);
    }
}
