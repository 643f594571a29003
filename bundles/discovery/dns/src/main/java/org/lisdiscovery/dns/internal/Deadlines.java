package org.lisdiscovery.dns.internal;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.concurrent.Threads;

/** Gives each waiter a deadline of its own, on a thread that neither sockets nor signatures keep busy. */
final class Deadlines {
    private final ScheduledThreadPoolExecutor timer = Threads.timer("dns-deadline");
    private final Set<Runnable> waiting = ConcurrentHashMap.newKeySet();

    /** Returns the work's result, or the substitute if the work fails or is late. The work itself goes on. */
    <T> CompletableFuture<T> within(Deadline deadline, CompletableFuture<T> work, Supplier<T> substitute) {
        if (work.isDone()) {
            return work.exceptionally(failure -> substitute.get());
        }
        CompletableFuture<T> result = new CompletableFuture<>();
        Runnable expire = () -> result.complete(substitute.get());
        waiting.add(expire);
        result.whenComplete((value, failure) -> waiting.remove(expire));
        try {
            Future<?> timeout = timer.schedule(expire, deadline.remaining().toNanos(), TimeUnit.NANOSECONDS);
            work.whenComplete((value, failure) -> {
                timeout.cancel(false);
                result.complete(failure == null ? value : substitute.get());
            });
        } catch (RejectedExecutionException e) {
            expire.run();
        }
        return result;
    }

    /** Gives every waiter its substitute, now and from now on. */
    void close() {
        timer.shutdownNow();
        waiting.forEach(Runnable::run);
    }
}
