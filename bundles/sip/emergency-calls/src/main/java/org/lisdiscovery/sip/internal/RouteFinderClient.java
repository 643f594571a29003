package org.lisdiscovery.sip.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Route;
import org.lisdiscovery.api.RouteFinder;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.common.sip.ServiceWaits;
import org.lisdiscovery.pidf.Pidfs;

/**
 * Asks the route finder, which may come, go or misbehave at any time. A failure of the finder never costs a call its
 * location.
 */
final class RouteFinderClient {

    private final AtomicReference<@Nullable RouteFinder> finder = new AtomicReference<>();
    private final OwnLocations ownLocations;
    private final Timeouts timeouts;
    private final LocatorClient lookups;
    private final LocationDecision decision;

    RouteFinderClient(Timeouts timeouts, LocatorClient lookups, LocationDecision decision, Pidfs pidfs) {
        this.ownLocations = new OwnLocations(pidfs);
        this.timeouts = timeouts;
        this.lookups = lookups;
        this.decision = decision;
    }

    void bind(RouteFinder bound) {
        finder.set(bound);
    }

    void unbind(RouteFinder gone) {
        finder.compareAndSet(gone, null);
    }

    CompletionStage<Void> ready(Duration timeout) {
        RouteFinder current = finder.get();
        return current == null
                ? completedFuture(null)
                : timeouts.call(timeout, current::ready).exceptionally(failure -> null);
    }

    /** Adds the route to what {@code located} gives, if the operator has turned routing on. */
    CompletionStage<CallAmendment> add(
            EmergencyRequest call, CompletionStage<CallAmendment> located, Stopwatch sinceArrival) {
        RouteFinder current = finder.get();
        if (current == null || !isEnabled(current)) {
            return located;
        }
        if (call.testNumber()
                || !call.request().headers().fields(RouteHeader.NAME).isEmpty()) {
            Step step = step(
                    call,
                    Status.SKIPPED,
                    call.testNumber()
                            ? "a test dial string is for the next hop, and not for an answering point"
                            : "the call has a Route header, so it is already routed");
            return located.thenApply(
                    amendment -> amendment.routed(Optional.empty(), List.of(step), sinceArrival.elapsed()));
        }
        Deadline deadline = Deadline.after(
                lookups.deadline().orElse(ServiceWaits.USUAL_DEADLINE).minus(sinceArrival.elapsed()));
        CallRouting routing = new CallRouting(call, ownLocations, report -> ask(current, report, call, deadline));
        CompletionStage<Optional<Route>> route = completedFuture(routing)
                .thenCompose(started -> routing.find(() -> located.thenCompose(ours -> basis(call, ours, deadline))))
                .exceptionally(failure -> routing.failed(step(call, Status.FAILED, explain(failure))));
        return located.thenCombine(
                route, (amendment, found) -> amendment.routed(found, routing.steps(), sinceArrival.elapsed()));
    }

    private CompletionStage<Report> ask(RouteFinder current, Report located, EmergencyRequest call, Deadline deadline) {
        return timeouts.call(
                        deadline.remaining().plus(LocatorClient.GRACE),
                        () -> current.find(located, call.service(), deadline))
                .thenApply(Objects::requireNonNull);
    }

    /**
     * Returns our location to route on. A call with its own location is looked up only now that this has proved
     * useless.
     */
    private CompletionStage<Report> basis(EmergencyRequest call, CallAmendment amendment, Deadline deadline) {
        Optional<Target> subject = call.caller().subject();
        CompletionStage<Report> ours = call.keepsOwnLocation() && subject.isPresent()
                ? lookups.locateBy(subject.get(), deadline).thenApply(found -> UnlistedPbx.check(call, found))
                : completedFuture(withoutSteps(amendment.report().orElseThrow()));
        return call.existing().isUsable() ? ours.thenApply(report -> decision.orDefault(call, report)) : ours;
    }

    private static Report withoutSteps(Report report) {
        Report.Builder copy = Report.builder(report.target(), report.outcome());
        report.lis().ifPresent(copy::lis);
        report.place().ifPresent(place -> copy.place(place, report.source().orElseThrow()));
        report.location().ifPresent(copy::location);
        report.route().ifPresent(copy::route);
        return copy.build();
    }

    private static boolean isEnabled(RouteFinder current) {
        try {
            return current.isEnabled();
        } catch (RuntimeException | LinkageError e) {
            // The finder is asked for the route all the same, which puts its fault into the report.
            return true;
        }
    }

    private static String explain(Throwable failure) {
        Throwable cause = Failures.unwrap(failure);
        if (cause instanceof Timeouts.Declined) {
            return Failures.describe(cause);
        }
        // The message of an unforeseen exception might quote a location.
        return cause instanceof TimeoutException
                ? "the route finder missed its deadline"
                : "routing failed with " + cause.getClass().getSimpleName();
    }

    private static Step step(EmergencyRequest call, Status status, String result) {
        return new Step(CallRouting.STEP, call.service(), status, result);
    }
}
