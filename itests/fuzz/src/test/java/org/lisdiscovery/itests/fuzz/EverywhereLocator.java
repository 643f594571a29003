package org.lisdiscovery.itests.fuzz;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.sip.internal.EmergencyCallService;

/** Finds every target at once, in one place. */
final class EverywhereLocator implements Locator {
    private static final Location PLACE = Location.of(
                    Optional.of(new Location.Value(Documents.CIVIC, "", Instant.MAX)),
                    Optional.of(new Location.Reference(List.of(URI.create("https://lis.example/ours")), Instant.MAX)))
            .orElseThrow();

    private static final Place ROW = Place.builder("Lab")
            .civic(CivicElement.COUNTRY, "US")
            .callback("+12175550103")
            .build();

    private final boolean hasRow;

    private EverywhereLocator(boolean hasRow) {
        this.hasRow = hasRow;
    }

    /** With {@code callback.headers} among the settings, the place also has a number. */
    static EmergencyCallService callsWith(Map<String, Object> settings) {
        EmergencyCallService calls = new EmergencyCallService(settings);
        calls.bindLocator(new EverywhereLocator(settings.containsKey("callback.headers")));
        return calls;
    }

    @Override
    public CompletionStage<Report> locate(Target target) {
        Report.Builder report = Report.builder(target, Outcome.LOCATED).location(PLACE);
        return CompletableFuture.completedFuture((hasRow ? report.place(ROW, "places") : report).build());
    }

    @Override
    public CompletionStage<Report> locate(Target target, Duration limit) {
        return locate(target);
    }

    @Override
    public CompletionStage<Report> discover(Target target, Duration limit) {
        return locate(target);
    }

    @Override
    public CompletionStage<Report> addresses(Duration limit) {
        return locate(Target.thisHost());
    }

    @Override
    public CompletionStage<Void> ready() {
        return CompletableFuture.completedFuture(null);
    }
}
