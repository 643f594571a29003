package org.lisdiscovery.locator.internal.source;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.concurrent.Timeouts;

/** The threads of one source. Whatever the source does, each call has a result by its deadline. */
final class SourceExecutor {
    private final Timeouts timeouts;
    private final Duration grace;
    private final ThreadPoolExecutor threads;
    private final Set<SourceCall<?>> unanswered = ConcurrentHashMap.newKeySet();
    private final Set<SourceCall<?>> running = ConcurrentHashMap.newKeySet();

    /**
     * Starts threads only as calls need them.
     *
     * @param grace how long after its deadline a call may still answer
     */
    SourceExecutor(String source, int maxThreads, Duration grace, Timeouts timeouts) {
        this.timeouts = timeouts;
        this.grace = grace;
        threads = new ThreadPoolExecutor(
                maxThreads,
                maxThreads,
                5,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                Threads.named("source-" + source));
        threads.allowCoreThreadTimeOut(true);
    }

    /** Runs the plugin's code for a call, unless every thread is stuck in an overdue call. */
    <T> void execute(SourceCall<T> call, Callable<SourceResult<T>> plugin) {
        if (isStuck()) {
            call.fail("not asked: it is still stuck in an earlier call");
            return;
        }
        FutureTask<Boolean> task = new FutureTask<>(() -> run(call, plugin), true);
        Future<?> timer =
                timeouts.schedule(call.deadline().remaining().plus(grace), () -> call.fail("no answer in time"));
        unanswered.add(call);
        try {
            threads.execute(task);
        } catch (RejectedExecutionException e) {
            call.fail("was stopped");
        }
        call.result().thenRun(() -> {
            unanswered.remove(call);
            timer.cancel(false);
            task.cancel(true);
            threads.remove(task);
        });
    }

    /** Continues the lookup on the timer thread, where no lock is held and no interrupt can close a channel. */
    <T> void handOver(SourceCall<T> call, SourceResult<T> result) {
        timeouts.schedule(Duration.ZERO, () -> call.result().complete(result));
    }

    void close() {
        threads.shutdown();
        unanswered.forEach(call -> call.fail("was stopped"));
        // The interrupt comes last, or the report might blame the source for it.
        threads.shutdownNow();
    }

    private boolean isStuck() {
        return running.stream().filter(call -> call.deadline().hasPassed()).count() >= threads.getMaximumPoolSize();
    }

    private <T> void run(SourceCall<T> call, Callable<SourceResult<T>> plugin) {
        running.add(call);
        SourceResult<T> result;
        try {
            result = plugin.call();
        } catch (Throwable e) { // a plugin with a missing class throws an Error
            result = call.failure("failed: " + Failures.describe(e));
        } finally {
            running.remove(call);
        }
        handOver(call, result);
    }
}
