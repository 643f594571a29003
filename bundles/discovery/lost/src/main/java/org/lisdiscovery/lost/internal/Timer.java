package org.lisdiscovery.lost.internal;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.lisdiscovery.common.concurrent.Threads;

/** Acts when work takes too long. Once it is closed, all work has taken too long. */
final class Timer implements AutoCloseable {
    private final ScheduledThreadPoolExecutor thread = Threads.timer("lost");
    private final Set<Runnable> pending = ConcurrentHashMap.newKeySet();

    Timer() {
        thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    /** Returns a future that completes, and never exceptionally, when the work ends or else after {@code limit}. */
    CompletableFuture<Void> endOf(CompletableFuture<?> work, Duration limit) {
        CompletableFuture<Void> over = new CompletableFuture<>();
        work.whenComplete((result, failure) -> over.complete(null));
        if (over.isDone()) {
            return over;
        }
        Runnable end = () -> over.complete(null);
        // Added before the thread is asked, so that either close() finds it or the thread refuses it.
        pending.add(end);
        try {
            Future<?> alarm = thread.schedule(end, limit.toNanos(), TimeUnit.NANOSECONDS);
            over.thenRun(() -> alarm.cancel(false));
        } catch (RejectedExecutionException e) {
            end.run();
        }
        return over.thenRun(() -> pending.remove(end));
    }

    boolean isClosed() {
        return thread.isShutdown();
    }

    /** The thread is not interrupted, as it may be sending a call on its way. */
    @Override
    public void close() {
        thread.shutdown();
        pending.forEach(Runnable::run);
    }
}
