package org.lisdiscovery.locator.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.locator.internal.walk.Alarms;
import org.lisdiscovery.locator.internal.walk.Ending;

/** Decides when this host is located in the background. */
final class Schedule {
    /** How soon a result is looked for again that was found past a failure. */
    static final Duration PROVISIONAL = Duration.ofSeconds(30);

    /** Sources, and changes to interfaces, come in bursts. */
    private static final Duration SETTLE = Duration.ofMillis(100);

    private static final Duration SHORTEST = Duration.ofSeconds(1);

    private final Alarms alarms;
    private final Supplier<CompletableFuture<?>> discovery;

    // Guarded by this.
    private Optional<Duration> interval = Optional.empty();
    private Duration retry = SHORTEST;
    private @Nullable Future<?> alarm;
    private @Nullable Deadline due;
    private CompletableFuture<Void> upToDate = CompletableFuture.completedFuture(null);
    private long requests;

    Schedule(Alarms alarms, Supplier<CompletableFuture<?>> discovery) {
        this.alarms = alarms;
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

    /** Plans the lookup that follows one that has ended: halfway to an expiry, and ever more slowly after failures. */
    synchronized void after(Ending ending, Optional<Kept> kept) {
        if (interval.isEmpty()) {
            return;
        }
        Duration next = interval.get();
        if (ending.report().location().isEmpty()) {
            retry = Durations.min(retry.multipliedBy(2), next);
            next = retry;
        } else {
            retry = SHORTEST;
            next = Durations.min(
                    next, kept.map(found -> found.wholeFor().dividedBy(2)).orElse(next));
            next = ending.provisional() ? Durations.min(next, PROVISIONAL) : next;
        }
        within(Durations.max(next, SHORTEST));
    }

    /** Returns a future that completes when a lookup has ended that began after the latest change. */
    synchronized CompletableFuture<Void> upToDate() {
        return upToDate;
    }

    private void within(Duration delay) {
        if (due == null || due.remaining().compareTo(delay) > 0) {
            cancel();
            due = Deadline.after(delay);
            alarm = alarms.set(delay, this::ring);
        }
    }

    private void cancel() {
        if (alarm != null) {
            alarm.cancel(false);
        }
        due = null;
    }

    private void ring() {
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
