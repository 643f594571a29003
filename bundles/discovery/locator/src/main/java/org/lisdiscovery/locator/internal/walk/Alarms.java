package org.lisdiscovery.locator.internal.walk;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.lisdiscovery.common.concurrent.Threads;

/** A timer thread. Answers still come in after it is closed, so an alarm that is set then simply never rings. */
public final class Alarms implements AutoCloseable {
    private final ScheduledExecutorService timer;

    public Alarms(String purpose) {
        timer = Threads.timer(purpose);
    }

    public Future<?> set(Duration delay, Runnable task) {
        try {
            return timer.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
