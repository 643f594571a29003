package org.lisdiscovery.ddds.internal;

import java.time.Duration;

/**
 * How long silent branches are waited for once a URI is known; never more than half of the time that is left.
 *
 * @param forBetter if a silent branch takes precedence over every known URI
 * @param forSpares if the silent branches could only add URIs to fall back on
 */
record BranchTimeouts(Duration forBetter, Duration forSpares) {
    /** 500 ms leave room for a lost datagram, and 150 ms for a slow answer. */
    static final BranchTimeouts DEFAULT = new BranchTimeouts(Duration.ofMillis(500), Duration.ofMillis(150));
}
