package org.lisdiscovery.common.concurrent;

import java.time.Duration;

/** Measures a step on the monotonic clock. */
public final class Stopwatch {
    private final long startNanos = System.nanoTime();

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }
}
