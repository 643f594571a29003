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
 * What all requests share. One control thread makes every decision, so requests and the pool need no locks. It does no
 * I/O and runs nobody else's code: results are handed over by the workers, where a slow reader delays no deadline.
 */
final class Engine {
    private static final int THREADS =
            Math.max(2, Math.min(4, Runtime.getRuntime().availableProcessors()));

    final Clock clock;
    final Places places = new Places();
    final Pool pool = new Pool();
    final Handshakes handshakes = new Handshakes();
    final VpnCheck vpnCheck = new VpnCheck();
    final Hedges hedges = new Hedges();
    final Reactor reactor = new Reactor(THREADS);
    /** What it cannot take, because it is full or stopped, is run at once: no result may be lost. */
    final ThreadPoolExecutor workers = new ThreadPoolExecutor(
            THREADS,
            THREADS,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(8192),
            Threads.named("http-worker"),
            (task, full) -> task.run());

    private final ScheduledThreadPoolExecutor control = Threads.timer("http");

    Engine(Clock clock) {
        this.clock = clock;
        control.scheduleWithFixedDelay(places::sweep, 1, 1, TimeUnit.SECONDS);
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
