package org.lisdiscovery.common.concurrent;

import java.time.Duration;
import java.util.Locale;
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

/** A timer thread that ends waits: each by its timeout at the latest, and all of them when it is closed. Thread-safe. */
public final class Timeouts implements AutoCloseable {
    private final ScheduledThreadPoolExecutor timer;
    private final String owner;
    private final int maxWaiting;

    /** What cuts each wait short. */
    private final Set<Runnable> waiting = ConcurrentHashMap.newKeySet();

    /** Takes the name of the bundle that it works for, which its thread and its messages carry. */
    public Timeouts(String owner) {
        this(owner, Integer.MAX_VALUE);
    }

    /** The same with a limit on the waits at any one time. */
    public Timeouts(String owner, int maxWaiting) {
        this.owner = owner;
        this.maxWaiting = maxWaiting;
        this.timer = Threads.timer(owner.toLowerCase(Locale.ROOT) + "-timeouts");
        this.timer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    /** Runs a short task after a delay, unless this object is closed first. */
    public Future<?> schedule(Duration delay, Runnable task) {
        try {
            return timer.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    /** Waits for work that has started already, as {@link #call} does. The work itself goes on after the timeout. */
    public <T> CompletableFuture<T> await(Duration timeout, CompletableFuture<T> work) {
        return work.isDone() ? work.copy() : call(timeout, () -> work);
    }

    /**
     * Starts work and returns its result. The future fails with what the work throws, with a {@link TimeoutException}
     * after the timeout, or with {@link Declined}. The timeout holds even if starting the work blocks.
     */
    public <T> CompletableFuture<T> call(Duration timeout, Supplier<? extends CompletionStage<T>> work) {
        if (waiting.size() >= maxWaiting) {
            return CompletableFuture.failedFuture(new Declined(maxWaiting + " lookups are already waiting"));
        }
        CompletableFuture<T> result = new CompletableFuture<>();
        Runnable stop = () -> result.completeExceptionally(new Declined("the " + owner + " bundle was stopped"));
        // The wait is added before the timer is checked, so that close() cannot miss it.
        waiting.add(stop);
        Future<?> expiry = schedule(timeout, () -> result.completeExceptionally(new TimeoutException()));
        if (isClosed()) {
            stop.run();
        } else {
            start(work, result);
        }
        return result.whenComplete((value, failure) -> {
            expiry.cancel(false);
            waiting.remove(stop);
        });
    }

    public boolean isClosed() {
        return timer.isShutdown();
    }

    /** Ends every wait. The thread is not interrupted, as it may be sending a call on its way. */
    @Override
    public void close() {
        timer.shutdown();
        waiting.forEach(Runnable::run);
    }

    private static <T> void start(Supplier<? extends CompletionStage<T>> work, CompletableFuture<T> result) {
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

    /** The wait was refused or cut short, for the reason in the message. */
    public static final class Declined extends Exception {
        private static final long serialVersionUID = 1;

        private Declined(String reason) {
            super(reason, null, false, false);
        }
    }
}
