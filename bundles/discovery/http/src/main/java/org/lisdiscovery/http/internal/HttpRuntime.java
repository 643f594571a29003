package org.lisdiscovery.http.internal;

import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.lisdiscovery.common.concurrent.Threads;

/**
 * The threads, the pool and the limiters that all requests share. One control thread makes every decision, so requests
 * and the pool need no locks. The control thread does no I/O and runs no caller's code: worker threads complete the
 * results, so that a slow callback delays no deadline.
 */
final class HttpRuntime {
    private static final int THREADS =
            Math.max(2, Math.min(4, Runtime.getRuntime().availableProcessors()));

    final Clock clock;
    final RequestLimiter limiter = new RequestLimiter();
    final ConnectionPool pool = new ConnectionPool();
    final HandshakeLimiter handshakes = new HandshakeLimiter();
    final VpnCheck vpnCheck = new VpnCheck();
    final HedgeLimiter hedges = new HedgeLimiter();
    final Reactor reactor = new Reactor(THREADS);
    /**
     * Completes the results. If its queue is full or it has stopped, a task runs on the submitting thread, so none is
     * lost.
     */
    final ThreadPoolExecutor workers = new ThreadPoolExecutor(
            THREADS,
            THREADS,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(8192),
            Threads.named("http-worker"),
            (task, full) -> task.run());

    private final ScheduledThreadPoolExecutor control = Threads.timer("http");

    HttpRuntime(Clock clock) {
        this.clock = clock;
        control.scheduleWithFixedDelay(limiter::sweep, 1, 1, TimeUnit.SECONDS);
        control.scheduleWithFixedDelay(pool::sweep, 1, 1, TimeUnit.SECONDS);
    }

    /** Runs a task on the control thread, and returns false if that has stopped. */
    boolean run(Runnable task) {
        try {
            control.execute(task);
            return true;
        } catch (RejectedExecutionException e) {
            return false;
        }
    }

    Future<?> runAfter(Duration delay, Runnable task) {
        return control.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    void close() {
        control.shutdownNow();
        vpnCheck.close();
        reactor.close();
        workers.shutdown();
    }
}
