package org.lisdiscovery.locator.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.locator.internal.search.SearchResult;

/** Decides when this host is located in the background. */
final class RefreshSchedule {
    /** How soon the lookup is repeated if its location was found only after an earlier name or LIS had failed. */
    static final Duration PROVISIONAL = Duration.ofSeconds(30);

    /** The delay before a lookup, because new sources and changes to interfaces come in bursts. */
    private static final Duration SETTLE = Duration.ofMillis(100);

    private static final Duration SHORTEST = Duration.ofSeconds(1);

    private final Timeouts timeouts;
    private final Supplier<CompletableFuture<?>> discovery;

    // Guarded by this.
    private Optional<Duration> interval = Optional.empty();
    private Duration retry = SHORTEST;
    private @Nullable Future<?> timer;
    private @Nullable Deadline due;
    private CompletableFuture<Void> upToDate = CompletableFuture.completedFuture(null);
    private long requests;

    RefreshSchedule(Timeouts timeouts, Supplier<CompletableFuture<?>> discovery) {
        this.timeouts = timeouts;
        this.discovery = discovery;
    }

    /** Sets the longest time between two lookups; with none, there is no background work. */
    void every(Optional<Duration> longest) {
        CompletableFuture<Void> waiting;
        synchronized (this) {
            interval = longest;
            cancel();
            waiting = upToDate;
        }
        if (longest.isPresent()) {
            soon();
        } else {
            waiting.complete(null);
        }
    }

    /** Asks for a lookup because something has changed. */
    synchronized void soon() {
        if (interval.isPresent()) {
            requests++;
            retry = SHORTEST;
            upToDate = upToDate.isDone() ? new CompletableFuture<>() : upToDate;
            within(SETTLE);
        }
    }

    /** Schedules the next lookup: halfway to the location's expiry, or with a growing delay after failures. */
    synchronized void after(SearchResult result, Optional<CachedLocation> cached) {
        if (interval.isEmpty()) {
            return;
        }
        Duration next = interval.get();
        if (result.report().location().isEmpty()) {
            retry = Durations.min(retry.multipliedBy(2), next);
            next = retry;
        } else {
            retry = SHORTEST;
            next = Durations.min(
                    next, cached.map(found -> found.timeToLive().dividedBy(2)).orElse(next));
            next = result.provisional() ? Durations.min(next, PROVISIONAL) : next;
        }
        within(Durations.max(next, SHORTEST));
    }

    /** Returns a future that completes at the end of the first lookup that began after the latest change. */
    synchronized CompletableFuture<Void> upToDate() {
        return upToDate;
    }

    private void within(Duration delay) {
        if (due == null || due.remaining().compareTo(delay) > 0) {
            cancel();
            due = Deadline.after(delay);
            timer = timeouts.schedule(delay, this::runLookup);
        }
    }

    private void cancel() {
        if (timer != null) {
            timer.cancel(false);
        }
        due = null;
    }

    private void runLookup() {
        long served;
        synchronized (this) {
            due = null;
            served = requests;
            if (interval.isEmpty()) {
                return;
            }
        }
        discovery.get().whenComplete((result, failure) -> waitingFor(served).ifPresent(done -> done.complete(null)));
    }

    private synchronized Optional<CompletableFuture<Void>> waitingFor(long served) {
        return served == requests ? Optional.of(upToDate) : Optional.empty();
    }
}
