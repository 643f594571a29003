package org.lisdiscovery.sip.internal;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.sip.ServiceWaits;
import org.slf4j.Logger;

/** Asks the locator, which may come, go or misbehave at any time. Every stage that it returns completes normally. */
final class LocatorClient {
    private static final Logger LOG = Logs.getLogger(LocatorClient.class);
    private static final String STEP = "locator";
    /** A storm of registrations must leave the locator room for calls. A phone that is skipped registers again later. */
    private static final int MAX_PREPARING = 64;

    /** How long we wait beyond another bundle's own deadline, since a busy machine makes every thread late. */
    static final Duration GRACE = Duration.ofMillis(500);

    private static final Duration PREPARE_LIMIT = Duration.ofSeconds(5);
    private static final Duration READY_LIMIT = Duration.ofSeconds(30);

    private final Timeouts timeouts;
    private final AtomicReference<@Nullable Locator> locator = new AtomicReference<>();
    private final CompletableFuture<Void> firstBound = new CompletableFuture<>();
    private final Set<Target> preparing = ConcurrentHashMap.newKeySet();
    private final Semaphore room = new Semaphore(MAX_PREPARING);

    private volatile CompletableFuture<Void> nextBound = new CompletableFuture<>();
    private volatile Deadline expectedUntil = Deadline.after(ServiceWaits.MAX_ABSENCE);
    private volatile Duration lastDeadline = ServiceWaits.USUAL_DEADLINE;

    LocatorClient(Timeouts timeouts) {
        this.timeouts = timeouts;
    }

    void bind(Locator bound) {
        locator.set(bound);
        firstBound.complete(null);
        nextBound.complete(null);
    }

    /** Declarative Services binds a replacement before it unbinds the old one. */
    void unbind(Locator gone) {
        if (locator.get() == gone) {
            lastDeadline = deadline().orElse(lastDeadline);
            expectedUntil = Deadline.after(ServiceWaits.MAX_ABSENCE);
            nextBound = new CompletableFuture<>();
            locator.compareAndSet(gone, null);
        }
    }

    /** Locates a caller. If the locator is missing or stops meanwhile, the call waits for one until its deadline. */
    CompletionStage<Report> locate(Target caller, Duration waited, Duration maxWait) {
        Stopwatch sinceArrival = new Stopwatch(waited);
        Locator asked = locator.get();
        return locateNow(caller, waited, maxWait).thenCompose(report -> {
            boolean lacksLocator = report.location().isEmpty() && (asked == null || locator.get() != asked);
            Duration left = lastDeadline.minus(sinceArrival.elapsed());
            if (!lacksLocator || left.isNegative() || expectedUntil.remaining().isZero()) {
                return CompletableFuture.completedFuture(report);
            }
            return timeouts.call(left, () -> nextBound)
                    .thenCompose(bound -> locate(caller, sinceArrival.elapsed(), maxWait))
                    .exceptionally(failure -> report);
        });
    }

    private CompletionStage<Report> locateNow(Target caller, Duration waited, Duration maxWait) {
        Duration limit = deadline()
                .map(GRACE::plus)
                .filter(own -> own.compareTo(maxWait) > 0)
                .orElse(maxWait);
        return ask(caller, limit, current -> current.locateAfter(caller, waited));
    }

    /** Locates a caller whose call has already used some of its time. */
    CompletionStage<Report> locateBy(Target caller, Deadline deadline) {
        // The lookup gets half of the time, so that a slow LIS leaves time to route on a cached location.
        Duration share = deadline.remaining().dividedBy(2);
        return ask(caller, share.plus(GRACE), current -> current.locate(caller, share));
    }

    /**
     * Asks only the location sources, for a call that has a location and lacks its place. It is no failure if they
     * have none. They get half of the time that is left, since the call may still need a route.
     */
    CompletionStage<Report> placeOf(Target caller, Duration waited) {
        Duration share = Deadline.after(deadline().orElse(lastDeadline).minus(waited))
                .remaining()
                .dividedBy(2);
        return ask(caller, share.plus(GRACE), current -> current.locateBySources(caller, share))
                .thenApply(found -> found.place().isPresent()
                        ? found
                        : Report.builder(caller, Outcome.NOT_TRIED)
                                .steps(found.outcome() == Outcome.NOT_TRIED ? List.of() : found.steps())
                                .build());
    }

    private CompletionStage<Report> ask(
            Target caller, Duration limit, Function<Locator, CompletionStage<Report>> question) {
        Locator current = locator.get();
        if (current == null) {
            return CompletableFuture.completedFuture(report(caller, Outcome.NOT_TRIED, "no locator is running")
                    .advice("No locator is running: start the bundle org.lisdiscovery.locator and what it needs.")
                    .build());
        }
        return timeouts.call(limit, () -> question.apply(current))
                .thenApply(Objects::requireNonNull)
                .exceptionally(failure -> explain(caller, limit, Failures.unwrap(failure)));
    }

    /** Returns the deadline of the locator, if one is running and has a deadline. */
    Optional<Duration> deadline() {
        return Optional.ofNullable(locator.get()).flatMap(Locator::deadline);
    }

    /** Fills the locator's caches ahead of a call, if there is room. */
    void prepare(Target caller, boolean fetchLocation, Consumer<Report> result) {
        Locator current = locator.get();
        if (current == null || !room.tryAcquire()) {
            return;
        }
        if (!preparing.add(caller)) {
            room.release();
            return;
        }
        timeouts.call(
                        PREPARE_LIMIT.multipliedBy(2),
                        () -> fetchLocation
                                ? current.locate(caller, PREPARE_LIMIT)
                                : current.discover(caller, PREPARE_LIMIT))
                .whenComplete((report, failure) -> {
                    preparing.remove(caller);
                    room.release();
                    Optional.ofNullable(report).ifPresent(result);
                });
    }

    /** Waits for the locator to be ready. Bundles start in any order, so the locator has {@code timeout} to appear. */
    CompletionStage<Void> ready(Duration timeout) {
        return timeouts.call(timeout, () -> firstBound)
                .thenCompose(bound -> {
                    Locator current = locator.get();
                    return current == null ? firstBound : timeouts.call(READY_LIMIT, current::ready);
                })
                .exceptionally(failure -> {
                    if (!(Failures.unwrap(failure) instanceof Timeouts.Declined)) {
                        LOG.warn("The locator is missing or not ready; emergency calls may go without location");
                    }
                    return null;
                });
    }

    private static Report explain(Target caller, Duration limit, Throwable failure) {
        if (failure instanceof Timeouts.Declined) {
            return report(caller, Outcome.NOT_TRIED, Failures.describe(failure)).build();
        }
        if (failure instanceof TimeoutException) {
            return report(caller, Outcome.TIMED_OUT, "no answer within " + limit.toMillis() + " ms")
                    .advice("The locator missed its deadline and max.wait.millis of " + SipSettings.PID
                            + ": see whether this machine is overloaded.")
                    .build();
        }
        // The message of an unforeseen exception might quote a location.
        LOG.debug("The locator failed", failure);
        String type = failure.getClass().getSimpleName();
        return report(caller, Outcome.NOT_TRIED, "the locator failed with " + type)
                .build();
    }

    private static Report.Builder report(Target caller, Outcome outcome, String result) {
        return Report.builder(caller, outcome).step(new Step(STEP, caller.toString(), Status.FAILED, result));
    }
}
