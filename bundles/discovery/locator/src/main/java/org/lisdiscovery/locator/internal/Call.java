package org.lisdiscovery.locator.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Report;

/** One asker's choice between the cache and a lookup, and how long it waits (RFC 6881 ED-32, ED-54). */
final class Call {
    private final Machinery machinery;
    private final Supplier<Optional<Kept>> cache;
    private final Duration fresh;
    private final Duration limit;
    private final Duration refreshLimit;
    private final Deadline deadline;

    /**
     * Starts the clock.
     *
     * @param cache is read again each time, because a location can be disowned while the call waits
     */
    Call(Machinery machinery, Supplier<Optional<Kept>> cache, Allowance time, LocatorSettings settings) {
        this.machinery = machinery;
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
        return cache.get().flatMap(kept -> kept.ifFresh(fresh, now())).map(CompletableFuture::completedFuture);
    }

    CompletableFuture<Report> await(Lookup lookup) {
        // Time lost in queues shortens the patience, but never so far that a healthy server would seem silent.
        lookup.walk().expectWithin(Durations.max(deadline.remaining(), Duration.ofNanos(limit.toNanos() / 2)));
        if (cache.get().flatMap(kept -> kept.usable(now())).isEmpty()) {
            return awaitInFull(lookup);
        }
        return machinery
                .waits()
                .await(lookup, Durations.min(refreshLimit, deadline.remaining()))
                .thenApply(this::orKept)
                .thenCompose(report -> report.location().isEmpty() && lookup.isRunning()
                        ? awaitInFull(lookup)
                        : CompletableFuture.completedFuture(report));
    }

    /** Returns the report if it has a location, and else one with the cached location if there is any. */
    Report orKept(Report report) {
        return report.location().isPresent()
                ? report
                : cache.get().flatMap(kept -> kept.insteadOf(report, now())).orElse(report);
    }

    private CompletableFuture<Report> awaitInFull(Lookup lookup) {
        return machinery.waits().await(lookup, deadline.remaining()).thenApply(this::orKept);
    }

    private Instant now() {
        return machinery.clock().instant();
    }
}
