package org.lisdiscovery.locator.internal.source;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.concurrent.Timeouts;

/**
 * Calls one source of addresses or domains on one thread. Lookups share a call that is under way, and no call starts
 * behind a stuck call.
 */
final class SourceRunner<T> {
    /** Lets a source that kept to its deadline say why it found nothing. */
    private static final Duration GRACE = Duration.ofMillis(50);

    private final SourceLabel label;
    private final SourceKind<T> kind;
    private final Plugin<T> plugin;
    private final Supplier<Set<InetAddress>> tunnels;
    private final SourceExecutor executor;

    private @Nullable SourceCall<T> latest; // guarded by this
    private volatile Optional<String> lastResult = Optional.empty();

    SourceRunner(
            SourceLabel label,
            SourceKind<T> kind,
            Plugin<T> plugin,
            Supplier<Set<InetAddress>> tunnels,
            Timeouts timeouts) {
        this.label = label;
        this.kind = kind;
        this.plugin = plugin;
        this.tunnels = tunnels;
        this.executor = new SourceExecutor(label.name(), 1, GRACE, timeouts);
    }

    SourceLabel label() {
        return label;
    }

    Optional<String> lastResult() {
        return lastResult;
    }

    synchronized SourceCall<T> call(Duration limit) {
        if (latest != null && !latest.result().isDone()) {
            return latest;
        }
        SourceCall<T> call = new SourceCall<>(label.name(), limit);
        latest = call;
        executor.execute(call, () -> kind.validate(call, plugin.find(call), tunnels.get()));
        call.result()
                .thenAccept(result -> lastResult = Optional.of(result.lastStep().result()));
        return call;
    }

    /** Gives up the call that is under way, whose answer would be about the network that the host has left. */
    synchronized void abandon(String reason) {
        if (latest != null) {
            executor.handOver(latest, latest.failure(reason));
            latest = null;
        }
    }

    void close() {
        executor.close();
    }

    /** The one method of either kind of source. */
    @FunctionalInterface
    interface Plugin<T> {
        @Nullable
        List<T> find(Inquiry inquiry) throws Exception;
    }
}
