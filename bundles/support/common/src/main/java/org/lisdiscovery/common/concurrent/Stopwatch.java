package org.lisdiscovery.common.concurrent;

import java.time.Duration;

/** Measures a step on the monotonic clock. */
public final class Stopwatch {
    private final long startNanos;

    public Stopwatch() {
        startNanos = System.nanoTime();
    }

    /** Creates one that has been running for a while already. */
    public Stopwatch(Duration soFar) {
        startNanos = System.nanoTime() - soFar.toNanos();
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }
}
