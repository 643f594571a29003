package org.lisdiscovery.locator.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Report;

/**
 * Decides whether one call takes the cached location or waits for a lookup, and for how long (RFC 6881 ED-32, ED-54).
 */
final class WaitingCall {
    private final LookupContext context;
    private final Supplier<Optional<CachedLocation>> cache;
    private final Duration fresh;
    private final Duration limit;
    private final Duration refreshLimit;
    private final Deadline deadline;

    /**
     * Starts the clock.
     *
     * @param cache is read again each time, because a {@code notLocatable} can drop the location while the call waits
     */
    WaitingCall(
            LookupContext context,
            Supplier<Optional<CachedLocation>> cache,
            TimeBudget time,
            LocatorSettings settings) {
        this.context = context;
        this.cache = cache;
        this.fresh = settings.fresh();
        this.limit = time.limit().orElse(settings.deadline());
        this.refreshLimit = time.limit().orElse(settings.refreshDeadline()).minus(time.spent());
        this.deadline = Deadline.after(limit.minus(time.spent()));
    }

    Duration limit() {
        return limit;
    }

    boolean hasTimeLeft() {
        return !deadline.hasPassed();
    }

    /** Returns the answer, if the cached location is fresh enough to need no lookup. */
    Optional<CompletableFuture<Report>> fromCache() {
        return cache.get().flatMap(cached -> cached.ifFresh(fresh, now())).map(CompletableFuture::completedFuture);
    }

    CompletableFuture<Report> await(SharedLookup lookup) {
        // Time lost in queues shortens each query's timeout, but never so far that a healthy server would seem silent.
        lookup.search().expectWithin(Durations.max(deadline.remaining(), Duration.ofNanos(limit.toNanos() / 2)));
        if (cache.get().flatMap(cached -> cached.usable(now())).isEmpty()) {
            return awaitInFull(lookup);
        }
        return lookup.await(Durations.min(refreshLimit, deadline.remaining()))
                .thenApply(this::orCached)
                .thenCompose(report -> report.location().isEmpty() && lookup.isRunning()
                        ? awaitInFull(lookup)
                        : CompletableFuture.completedFuture(report));
    }

    /** Returns the report, with the cached location if the lookup brought none. */
    Report orCached(Report report) {
        return report.location().isPresent()
                ? report
                : cache.get().flatMap(cached -> cached.insteadOf(report, now())).orElse(report);
    }

    private CompletableFuture<Report> awaitInFull(SharedLookup lookup) {
        return lookup.await(deadline.remaining()).thenApply(this::orCached);
    }

    private Instant now() {
        return context.clock().instant();
    }
}
