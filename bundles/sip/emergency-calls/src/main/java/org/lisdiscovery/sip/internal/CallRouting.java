package org.lisdiscovery.sip.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Route;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;

/** Chooses the location that one call is routed on: its own (RFC 6881 SP-18), or else ours (SP-27). */
final class CallRouting {
    static final String STEP = Step.ROUTE;

    private static final String PERMISSION = "Geolocation-Routing";

    private final List<Step> steps = new CopyOnWriteArrayList<>();
    private final EmergencyRequest call;
    private final OwnLocations ownLocations;
    private final Function<Report, CompletionStage<Report>> finder;

    CallRouting(EmergencyRequest call, OwnLocations ownLocations, Function<Report, CompletionStage<Report>> finder) {
        this.call = call;
        this.ownLocations = ownLocations;
        this.finder = finder;
    }

    List<Step> steps() {
        return List.copyOf(steps);
    }

    /**
     * Finds the route. {@code ours} gives our own lookup of the caller, without the steps that the call's report has
     * already.
     */
    CompletionStage<Optional<Route>> find(Supplier<CompletionStage<Report>> ours) {
        Optional<String> permission = call.request().headers().first(PERMISSION);
        if (!permission.orElse(call.existing().isUsable() ? "no" : "yes").equalsIgnoreCase("yes")) {
            String result = "not yes, but an emergency call is always routed by location (RFC 6881 SP-33)";
            steps.add(new Step("request", PERMISSION, Status.WARNING, result));
        }
        return tryOwn(call.existing().uris(), ours);
    }

    Optional<Route> failed(Step why) {
        steps.add(why);
        return Optional.empty();
    }

    private CompletionStage<Optional<Route>> tryOwn(List<String> uris, Supplier<CompletionStage<Report>> ours) {
        if (uris.isEmpty()) {
            return ours.get().thenCompose(finder).thenApply(this::accept);
        }
        Supplier<CompletionStage<Optional<Route>>> next = () -> {
            steps.add(note(Status.SKIPPED, "a location of the call's own is of no use for routing"));
            return tryOwn(uris.subList(1, uris.size()), ours);
        };
        Optional<Location> location = ownLocations.read(call, uris.get(0));
        if (location.isEmpty()) {
            return next.get();
        }
        Report own = Report.builder(call.caller().target(), Outcome.LOCATED)
                .location(location.get())
                .build();
        return finder.apply(own).thenCompose(found -> {
            if (found.steps().stream().noneMatch(step -> step.step().equals(Step.LOCATION))) {
                // Our location is not tried even if this one has no mapping: the caller may be far from where its
                // address is.
                steps.add(note(Status.OK, "the call is routed on its own location"));
                return completedFuture(accept(found));
            }
            found.steps().stream().filter(step -> !step.step().equals(STEP)).forEach(steps::add);
            return next.get();
        });
    }

    private Optional<Route> accept(Report found) {
        steps.addAll(found.steps());
        return found.route();
    }

    private static Step note(Status status, String result) {
        return new Step("request", ExistingLocation.HEADER, status, result);
    }
}
