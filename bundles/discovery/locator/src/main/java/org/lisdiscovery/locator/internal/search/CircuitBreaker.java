package org.lisdiscovery.locator.internal.search;

import java.net.Inet4Address;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.Network;

/**
 * Decides when a LIS is not worth waiting for. A skipped request is a call without a location, so the breaker opens
 * slowly:
 * neither one caller nor a burst of failures among successes can open it.
 */
final class CircuitBreaker {
    static final int FAILED_ADDRESSES = 5;
    static final Duration PAUSE = Duration.ofSeconds(5);

    private static final Duration RECENT = Duration.ofSeconds(2);

    // Guarded by this.
    private final Set<Optional<Network>> failedSinceSuccess = new HashSet<>();
    private Instant lastSuccess = Instant.MIN;
    private Instant paused = Instant.MIN;

    /** Returns whether to ask. While the LIS is failing, one request is let through after each pause. */
    synchronized boolean admit(Instant now) {
        if (within(paused, PAUSE, now)) {
            return false;
        }
        if (!paused.equals(Instant.MIN)) {
            paused = now;
        }
        return true;
    }

    synchronized void record(Target target, boolean success, Instant now) {
        if (success) {
            failedSinceSuccess.clear();
            lastSuccess = now;
            paused = Instant.MIN;
            return;
        }
        if (failedSinceSuccess.size() < FAILED_ADDRESSES) {
            // One subscriber may have a whole /48 to call from.
            failedSinceSuccess.add(target.address()
                    .map(address -> new Network(address, address instanceof Inet4Address ? 32 : 48)));
        }
        if (failedSinceSuccess.size() == FAILED_ADDRESSES
                && paused.equals(Instant.MIN)
                && !within(lastSuccess, RECENT, now)) {
            paused = now;
        }
    }

    /** A clock that was set back ends the span, rather than stretching it. */
    private static boolean within(Instant start, Duration span, Instant now) {
        return !now.isBefore(start) && now.isBefore(start.plus(span));
    }
}
