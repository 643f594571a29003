package org.lisdiscovery.locator.internal.source;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.locator.internal.walk.Alarms;

/** Calls one source on one thread. Lookups share a call that is under way, and none starts behind a stuck one. */
final class SourceRunner<T> {
    /** Lets a source that kept to its deadline say why it found nothing. */
    private static final Duration GRACE = Duration.ofMillis(50);

    private final SourceLabel label;
    private final SourceKind<T> kind;
    private final Plugin<T> plugin;
    private final Supplier<Set<InetAddress>> tunnels;
    private final Alarms alarms;
    private final ThreadPoolExecutor thread;

    private @Nullable SourceCall<T> latest; // guarded by this
    private volatile @Nullable SourceCall<T> running;
    private volatile Optional<String> lastResult = Optional.empty();

    SourceRunner(
            SourceLabel label,
            SourceKind<T> kind,
            Plugin<T> plugin,
            Supplier<Set<InetAddress>> tunnels,
            Alarms alarms) {
        this.label = label;
        this.kind = kind;
        this.plugin = plugin;
        this.tunnels = tunnels;
        this.alarms = alarms;
        thread = new ThreadPoolExecutor(
                1, 1, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Threads.named("source-" + label.name()));
        thread.allowCoreThreadTimeOut(true);
    }

    SourceLabel label() {
        return label;
    }

    Optional<String> lastResult() {
        return lastResult;
    }

    synchronized SourceCall<T> call(Duration limit) {
        if (latest != null && !latest.finding().isDone()) {
            return latest;
        }
        SourceCall<T> call = new SourceCall<>(label.name(), kind, limit);
        latest = call;
        SourceCall<T> earlier = running;
        if (thread.isShutdown()) {
            call.fail("was stopped");
        } else if (earlier != null && earlier.deadline().hasPassed()) {
            call.fail("not asked: it is still stuck in an earlier call");
        } else {
            start(call);
        }
        return call;
    }

    /** Gives up the call that is under way, whose answer would be about the network that the host has left. */
    synchronized void abandon(String reason) {
        if (latest != null) {
            handOver(latest, latest.failure(reason));
            latest = null;
        }
    }

    void close() {
        SourceCall<T> call;
        synchronized (this) {
            thread.shutdown();
            call = latest;
        }
        if (call != null) {
            call.fail("was stopped");
        }
        // Only now, or the report might blame the source for the interrupt.
        thread.shutdownNow();
    }

    private void start(SourceCall<T> call) {
        FutureTask<Boolean> task = new FutureTask<>(() -> run(call), true);
        Future<?> timeout = alarms.set(call.deadline().remaining().plus(GRACE), () -> call.fail("no answer in time"));
        call.finding().thenAccept(finding -> {
            lastResult =
                    Optional.of(finding.steps().get(finding.steps().size() - 1).result());
            timeout.cancel(false);
            task.cancel(true);
            thread.remove(task);
        });
        thread.execute(task);
    }

    private void run(SourceCall<T> call) {
        running = call;
        Finding<T> finding;
        try {
            finding = call.sift(plugin.find(call), tunnels.get());
        } catch (Throwable e) { // a plugin with a missing class throws an Error
            finding = call.failure("failed: " + Failures.describe(e));
        } finally {
            running = null;
        }
        handOver(call, finding);
    }

    /** Lookups go on elsewhere: here a lock may be held, or an interrupt may close the channels that they write to. */
    private void handOver(SourceCall<T> call, Finding<T> finding) {
        alarms.set(Duration.ZERO, () -> call.finding().complete(finding));
    }

    /** The one method of either kind of source. */
    @FunctionalInterface
    interface Plugin<T> {
        @Nullable
        List<T> find(Inquiry inquiry) throws Exception;
    }
}
