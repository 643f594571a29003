package org.lisdiscovery.locator.internal.source;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.GeoShape;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.source.LocationSource;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.pidf.Civic;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.pidf.Position;
import org.lisdiscovery.pidf.Shape;

/** Calls one {@link LocationSource} for many callers at once, and turns each answer into a report. */
public final class LocationSourceRunner implements AutoCloseable {
    /** The result of a source that does not know the caller. */
    public static final String NOT_HERE = "not here";

    private static final int MAX_THREADS = 32;

    /** The same stand-in that a default location has for its {@code provided-by}. */
    private static final URI PROVIDER = URI.create("sip:lis-discovery.invalid");

    private final Pidfs pidfs = new Pidfs();
    private final LocationSource source;
    private final String name;
    private final InstantSource clock;
    private final SourceExecutor executor;
    private volatile @Nullable Step last;

    public LocationSourceRunner(LocationSource source, String name, InstantSource clock, Timeouts timeouts) {
        this.source = source;
        this.name = name;
        this.clock = clock;
        this.executor = new SourceExecutor(name, MAX_THREADS, Duration.ZERO, timeouts);
    }

    /** Returns a report within the limit. It has a location only if the source gave exactly one place. */
    public CompletableFuture<Report> locate(Target caller, Duration limit) {
        SourceCall<Located> call = new SourceCall<>(name, limit);
        executor.execute(call, () -> validate(call, source.places(caller, call)));
        return call.result().thenApply(result -> report(caller, result));
    }

    /** Returns how the latest call ended, without its place. */
    public Optional<String> lastResult() {
        return Optional.ofNullable(last).map(Step::result);
    }

    @Override
    public void close() {
        executor.close();
    }

    /** Runs on the source's thread, because the list may be the plugin's own class. */
    private SourceResult<Located> validate(SourceCall<Located> call, @Nullable List<Place> places) {
        if (places == null || places.stream().anyMatch(Objects::isNull)) {
            return call.failure("returned null instead of a place or an empty list");
        }
        List<Place> different = places.stream().distinct().limit(2).toList();
        // A step is logged, so it does not name the place.
        return switch (different.size()) {
            case 0 -> result(List.of(), call.stepsEndingWith(Step.Status.ABSENT, NOT_HERE));
            case 1 -> result(List.of(write(different.get(0))), call.stepsEndingWith(Step.Status.OK, "knows the place"));
            default -> result(List.of(), call.stepsEndingWith(Step.Status.WARNING, "ambiguous: several places match"));
        };
    }

    private SourceResult<Located> result(List<Located> found, List<Step> steps) {
        return new SourceResult<>(name, found, List.of(), steps);
    }

    private Report report(Target caller, SourceResult<Located> result) {
        last = result.lastStep();
        Report.Builder report = Report.builder(caller, Outcome.NOT_FOUND).steps(result.steps());
        for (Located found : result.direct()) {
            report.outcome(Outcome.LOCATED).location(found.location()).place(found.place(), name);
        }
        if (result.direct().isEmpty()) {
            result.steps().stream()
                    .filter(step -> step.status() == Step.Status.FAILED || step.status() == Step.Status.WARNING)
                    .reduce((earlier, later) -> later)
                    .ifPresent(trouble -> report.outcome(Outcome.NO_LOCATION)
                            .advice("Check the location source " + name + " (" + trouble.result() + ")."));
        }
        return report.build();
    }

    private Located write(Place place) {
        Map<String, String> elements = new LinkedHashMap<>();
        place.civic().forEach((element, value) -> elements.put(element.name(), value));
        Optional<Civic> civic = elements.isEmpty() ? Optional.empty() : Optional.of(Civic.of(elements));
        Instant now = clock.instant();
        Location.Value value = pidfs.write(
                        civic, place.shape().map(LocationSourceRunner::shape), place.method(), PROVIDER, now)
                .toValue(now);
        return new Located(
                place, Location.of(Optional.of(value), Optional.empty()).orElseThrow());
    }

    private static Shape shape(GeoShape shape) {
        if (shape instanceof GeoShape.Circle circle) {
            return new Shape.Circle(position(circle.centre()), circle.radius());
        }
        if (shape instanceof GeoShape.Polygon polygon) {
            return new Shape.Polygon(polygon.corners().stream()
                    .map(LocationSourceRunner::position)
                    .toList());
        }
        return new Shape.Point(position((GeoShape.Point) shape));
    }

    private static Position position(GeoShape.Point point) {
        return new Position(point.latitude(), point.longitude());
    }

    private record Located(Place place, Location location) {}
}
