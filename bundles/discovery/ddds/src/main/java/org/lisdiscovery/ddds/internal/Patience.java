package org.lisdiscovery.ddds.internal;

import java.time.Duration;

/**
 * How long silent branches are waited for once a URI is known; never more than half of the time that is left.
 *
 * @param forBetter if one of them takes precedence over every known URI
 * @param forSpares if they could only add URIs to fall back on
 */
record Patience(Duration forBetter, Duration forSpares) {
    /** The first leaves room for a lost datagram, the second for a slow answer. */
    static final Patience USUAL = new Patience(Duration.ofMillis(500), Duration.ofMillis(150));
}
