package org.lisdiscovery.lost.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Route;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.lost.internal.LostAnswer.Mapping;

/** Chooses the route of one call by its deadline: the LIS's route, a LoST mapping or the default route. */
final class RouteDecision {
    static final String STEP = Step.ROUTE;

    private final Stopwatch watch = new Stopwatch();
    private final List<Step> steps = new CopyOnWriteArrayList<>();
    private final LostContext context;
    private final MappingCache mappings;
    private final Report located;
    private final String service;
    private final Optional<Route> offered;
    private volatile MappingCache.@Nullable Pending search;

    RouteDecision(LostContext context, MappingCache mappings, Report located, String service) {
        this.context = context;
        this.mappings = mappings;
        this.located = located;
        this.service = service;
        this.offered =
                located.route().filter(route -> route.source().startsWith("lis") && mappings.settings.lisRoute());
    }

    /** Chooses the route. {@code discovery} has the steps that say why DHCP named no server, if it named none. */
    CompletableFuture<Report> run(List<LostServer> servers, List<Step> discovery, Deadline deadline) {
        // The LIS's route is used at once, unless it is only the LIS's default route (RFC 7840 §5).
        if (offered.filter(
                        route -> route.source().equals("lis") && route.service().equals(service))
                .isPresent()) {
            return completedFuture(end(offered, Status.OK, "the LIS's own (RFC 7840)"));
        }
        steps.addAll(discovery);
        if (located.location().isEmpty() || servers.isEmpty()) {
            return completedFuture(
                    withoutMapping(servers.isEmpty() ? "no LoST server is known" : "there is no location"));
        }
        CompletableFuture<Optional<Mapping>> work = completedFuture(located)
                .thenCompose(report -> new LocationFetcher(context).of(report, deadline, steps::addAll))
                .thenCompose(place -> place.map(pidf -> map(servers, FindService.about(pidf, service), deadline))
                        .orElseGet(() -> completedFuture(Optional.empty())));
        return context.timeouts().await(deadline.remaining(), work).handle((result, failure) -> conclude(work));
    }

    private CompletableFuture<Optional<Mapping>> map(
            List<LostServer> servers, List<FindService> queries, Deadline deadline) {
        MappingCache.Pending pending = mappings.find(servers, queries, deadline);
        search = pending;
        return pending.mapping();
    }

    private Report conclude(CompletableFuture<Optional<Mapping>> work) {
        boolean done = work.isDone();
        MappingCache.Pending pending = search;
        if (pending != null) {
            steps.addAll(pending.steps().get());
        } else {
            String result = "it is neither a civic address nor a shape, or could not be fetched in time";
            steps.add(new Step(Step.LOCATION, located.target().toString(), Status.FAILED, result));
        }
        if (!done) {
            return withoutMapping(context.timeouts().isClosed() ? "routing was stopped" : "no mapping came in time");
        }
        try {
            return work.join().map(this::mapped).orElseGet(() -> withoutMapping("there is no mapping"));
        } catch (RuntimeException e) {
            // The exception's message is left out, since it might quote the location.
            return withoutMapping(
                    "the search failed with " + Failures.unwrap(e).getClass().getSimpleName());
        }
    }

    private Report mapped(Mapping mapping) {
        mapping.warnings()
                .forEach(warning -> steps.add(new Step(MappingSearch.STEP, service, Status.WARNING, warning)));
        Optional<Route> route = Optional.of(new Route(mapping.service(), mapping.uri(), "lost"));
        return mapping.service().equals(service)
                ? end(route, Status.OK, "from LoST")
                : end(route, Status.WARNING, "from LoST, but for another service");
    }

    private Report withoutMapping(String why) {
        if (offered.isPresent()) {
            return end(
                    offered,
                    Status.WARNING,
                    why + ", so the LIS's route for " + offered.get().service() + " is used");
        }
        Optional<Route> route = mappings.settings.defaultRoute().map(uri -> new Route(service, uri, "default"));
        return route.isPresent()
                ? end(route, Status.WARNING, why + ", so default.route is used")
                : end(route, Status.FAILED, why + ", and default.route is not set");
    }

    private Report end(Optional<Route> route, Status status, String result) {
        return located.toBuilder()
                .route(route.orElse(null))
                .steps(steps)
                .step(new Step(STEP, service, status, result, watch.elapsed()))
                .elapsed(located.elapsed().plus(watch.elapsed()))
                .build();
    }
}
