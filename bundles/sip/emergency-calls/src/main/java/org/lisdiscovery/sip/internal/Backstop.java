package org.lisdiscovery.sip.internal;

import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.lisdiscovery.common.concurrent.Threads;

/** Sees to it that every wait for another bundle ends, whatever that bundle does. */
final class Backstop implements AutoCloseable {
    private static final int MAX_WAITING = 10_000;

    private final ScheduledThreadPoolExecutor timer = Threads.timer("sip-backstop");
    /** What cuts each wait short. */
    private final Set<Runnable> waiting = ConcurrentHashMap.newKeySet();

    Backstop() {
        timer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    /**
     * Starts the work and returns its result. That fails with what the work throws, with a {@link TimeoutException}
     * after {@code limit}, or with {@link Declined}.
     */
    <T> CompletableFuture<T> await(Duration limit, Supplier<CompletionStage<T>> work) {
        if (waiting.size() >= MAX_WAITING) {
            return CompletableFuture.failedFuture(new Declined(MAX_WAITING + " lookups are already waiting"));
        }
        CompletableFuture<T> result = new CompletableFuture<>();
        Runnable stop = () -> result.completeExceptionally(stopped());
        // Added before the timer is asked, so that either close() finds it or the timer refuses it.
        waiting.add(stop);
        Future<?> timeout;
        try {
            timeout = timer.schedule(
                    () -> result.completeExceptionally(new TimeoutException()), limit.toNanos(), TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException e) {
            waiting.remove(stop);
            return CompletableFuture.failedFuture(stopped());
        }
        relay(work, result);
        return result.whenComplete((value, failure) -> {
            timeout.cancel(false);
            waiting.remove(stop);
        });
    }

    /** Runs a short task on this object's thread. */
    CompletableFuture<Void> run(Runnable task) {
        return CompletableFuture.runAsync(task, timer);
    }

    /** Ends every wait. The thread is not interrupted, as it may be sending a call on its way. */
    @Override
    public void close() {
        timer.shutdown();
        waiting.forEach(Runnable::run);
    }

    private static <T> void relay(Supplier<CompletionStage<T>> work, CompletableFuture<T> result) {
        try {
            Objects.requireNonNull(work.get()).whenComplete((value, failure) -> {
                if (failure == null) {
                    result.complete(value);
                } else {
                    result.completeExceptionally(failure);
                }
            });
        } catch (Throwable e) {
            // Errors too: a bundle that is being updated throws NoClassDefFoundError.
            result.completeExceptionally(e);
        }
    }

    private static Declined stopped() {
        return new Declined("the SIP bundle was stopped");
    }

    /** The wait was refused or cut short, for the reason in the message. */
    static final class Declined extends Exception {
        private static final long serialVersionUID = 1;

        Declined(String reason) {
            super(reason, null, false, false);
        }
    }
}
