package org.lisdiscovery.locator.internal;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.source.LocationSource;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.locator.internal.source.LocationSourceRunner;
import org.lisdiscovery.locator.internal.source.SourceLabel;
import org.lisdiscovery.spi.LocatorStatus;

/**
 * Puts the location sources around a caller's discovery: the sources by ranking, then discovery, then the fallbacks.
 * Each is started when the one before has given no location, or has been silent for half of the time that was left.
 * Its location counts only when all before it have ended without one, so precedence decides, never speed. No source's
 * answer is cached, because an address may have moved by the next call.
 */
final class LocationSources implements AutoCloseable {
    private static final Comparator<Installed> PRECEDENCE =
            Comparator.comparing(Installed::ranking, Comparator.reverseOrder()).thenComparing(Installed::name);

    /** A source that looks into memory needs no more, so a call that is late already still gets its place. */
    private static final Duration LEAST_TIME = Duration.ofMillis(50);

    private final InstantSource clock;
    private final Timeouts timeouts;
    private volatile List<Installed> installed = List.of();

    LocationSources(InstantSource clock, Timeouts timeouts) {
        this.clock = clock;
        this.timeouts = timeouts;
    }

    synchronized void add(LocationSource source, Map<String, ?> properties) {
        SourceLabel label = SourceLabel.of(source, properties);
        boolean fallback = Boolean.parseBoolean(String.valueOf(properties.get("lis.source.fallback")));
        LocationSourceRunner runner = new LocationSourceRunner(source, label.name(), clock, timeouts);
        Installed added = new Installed(source, label.name(), label.ranking(), fallback, runner, new LookupLimiter());
        installed = Stream.concat(installed.stream(), Stream.of(added))
                .sorted(PRECEDENCE)
                .toList();
    }

    /** Compares by identity, because a plugin's {@code equals} might throw or block. */
    synchronized void remove(LocationSource source) {
        List<Installed> before = installed;
        installed = before.stream().filter(entry -> entry.service != source).toList();
        before.stream().filter(entry -> entry.service == source).forEach(entry -> entry.runner.close());
    }

    /** The key {@code sources} is about this host, so every location source is selected. */
    Stream<LocatorStatus.Source> describe() {
        return installed.stream()
                .sorted(Comparator.comparing(Installed::fallback))
                .map(source -> new LocatorStatus.Source(
                        source.name,
                        source.fallback ? "fallback location" : "location",
                        true,
                        source.runner.lastResult()));
    }

    @Override
    public void close() {
        installed.forEach(entry -> entry.runner.close());
    }

    /**
     * Locates a target within its budget. Location sources are not asked about this host.
     *
     * @param discovery locates the target by the site or a LIS, within the budget that is left
     */
    CompletableFuture<Report> locate(
            Target target,
            TimeBudget time,
            LocatorSettings settings,
            Function<TimeBudget, CompletableFuture<Report>> discovery) {
        List<Installed> sources = installed;
        if (sources.isEmpty() || target.isThisHost()) {
            return discovery.apply(time);
        }
        Stopwatch spent = new Stopwatch(time.spent());
        Deadline deadline =
                Deadline.after(time.limit().orElse(settings.deadline()).minus(time.spent()));
        List<Supplier<CompletableFuture<Report>>> order = new ArrayList<>(lookups(false, target, deadline, settings));
        order.add(() -> discovery.apply(new TimeBudget(time.limit(), spent.elapsed())));
        order.addAll(lookups(true, target, deadline, settings));
        return firstLocation(order, deadline).thenApply(reports -> merge(target, reports));
    }

    /** Locates a caller without discovery. See {@link org.lisdiscovery.api.Locator#locateBySources}. */
    CompletableFuture<Report> locateBySources(Target caller, Duration limit, LocatorSettings settings) {
        Deadline deadline = Deadline.after(limit);
        List<Supplier<CompletableFuture<Report>>> order = new ArrayList<>(lookups(false, caller, deadline, settings));
        order.addAll(lookups(true, caller, deadline, settings));
        if (order.isEmpty()) {
            return CompletableFuture.completedFuture(Report.builder(caller, Outcome.NOT_TRIED)
                    .step(new Step("source", caller.toString(), Step.Status.SKIPPED, "no location source to ask"))
                    .advice("Install a location source, such as a places file.")
                    .build());
        }
        return firstLocation(order, deadline).thenApply(reports -> merge(caller, reports));
    }

    /** Only a fallback is asked about a caller without an address. */
    private List<Supplier<CompletableFuture<Report>>> lookups(
            boolean fallback, Target target, Deadline deadline, LocatorSettings settings) {
        return installed.stream()
                .filter(source -> source.fallback == fallback && !target.isThisHost())
                .filter(source -> fallback || target.address().isPresent())
                .<Supplier<CompletableFuture<Report>>>map(source -> () -> source.ask(target, deadline, settings))
                .toList();
    }

    /** Returns the reports up to the first that has a location, or all of them. */
    private CompletableFuture<List<Report>> firstLocation(
            List<Supplier<CompletableFuture<Report>>> order, Deadline deadline) {
        if (order.isEmpty()) {
            return CompletableFuture.completedFuture(List.of());
        }
        CompletableFuture<Report> first = order.get(0).get();
        CompletableFuture<List<Report>> later = timeouts.await(
                        deadline.remaining().dividedBy(2), first)
                .handle((report, overdue) ->
                        overdue == null && report.location().isPresent())
                .thenCompose(located -> firstLocation(located ? List.of() : order.subList(1, order.size()), deadline));
        return first.thenCompose(report -> report.location().isPresent()
                ? CompletableFuture.completedFuture(List.of(report))
                : later.thenApply(others ->
                        Stream.concat(Stream.of(report), others.stream()).toList()));
    }

    /** The location comes from the last report. Without one, the gravest outcome counts, and all advice is kept. */
    private static Report merge(Target caller, List<Report> reports) {
        Report last = reports.get(reports.size() - 1);
        Report decisive = last.location().isPresent()
                ? last
                : reports.stream()
                        .filter(report -> report.outcome() != Outcome.NOT_FOUND)
                        .max(Comparator.comparing(Report::outcome)
                                .thenComparing(report -> report.lis().isPresent()))
                        .orElse(last);
        Report.Builder merged = Report.builder(caller, decisive.outcome()).cached(decisive.cached());
        reports.forEach(report -> merged.addresses(report.addresses()).steps(report.steps()));
        decisive.lis().ifPresent(merged::lis);
        decisive.location().ifPresent(merged::location);
        decisive.route().ifPresent(merged::route);
        decisive.place()
                .ifPresent(place -> merged.place(place, decisive.source().orElseThrow()));
        if (decisive.location().isEmpty()) {
            Stream.concat(notHere(reports), reports.stream().flatMap(report -> report.advice().stream()))
                    .reduce((one, other) -> one + " " + other)
                    .ifPresent(merged::advice);
        }
        return merged.build();
    }

    /** Discovery's advice is about a LIS, which an operator with a map of its own may not want at all. */
    private static Stream<String> notHere(List<Report> reports) {
        return reports.stream()
                .flatMap(report -> report.steps().stream())
                .filter(step -> step.step().equals("source") && step.result().equals(LocationSourceRunner.NOT_HERE))
                .limit(1)
                .map(step -> "If this caller is yours, add it to the location source " + step.subject() + ".");
    }

    /** Each source has permits of its own, so a hanging source takes none from discovery or from another source. */
    private record Installed(
            Object service,
            String name,
            int ranking,
            boolean fallback,
            LocationSourceRunner runner,
            LookupLimiter limiter) {
        CompletableFuture<Report> ask(Target target, Deadline deadline, LocatorSettings settings) {
            Target caller = Nat64Callers.unwrap(target);
            Optional<Report> refusal = limiter.acquire(caller, true, settings);
            if (refusal.isPresent()) {
                Step step = new Step("source", name, Step.Status.SKIPPED, "not asked: too many calls wait for it");
                return CompletableFuture.completedFuture(refusal.get().toBuilder()
                        .outcome(Outcome.NO_LOCATION)
                        .step(step)
                        .build());
            }
            Duration left = Durations.max(deadline.remaining(), LEAST_TIME);
            return runner.locate(caller, Durations.min(left, settings.sourceTimeout()))
                    .whenComplete((report, failure) -> limiter.release(caller));
        }
    }
}
