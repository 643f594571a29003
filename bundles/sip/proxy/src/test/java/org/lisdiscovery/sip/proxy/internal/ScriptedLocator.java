package org.lisdiscovery.sip.proxy.internal;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;

/** Gives each caller a location that names its port, at once or when it is let go. */
final class ScriptedLocator implements Locator {
    static final String PIDF = """
            <presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:a@lis.example"><tuple id="a"><status>
            <geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10"><location-info>
            <civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"><country>DE</country>
            <RD>Hauptstraße</RD></civicAddress></location-info><usage-rules/></geopriv></status></tuple>
            <!-- %s --></presence>""".formatted("padding ".repeat(80));

    final List<Target> located = new CopyOnWriteArrayList<>();
    final List<Target> discovered = new CopyOnWriteArrayList<>();
    private volatile Optional<Place> place = Optional.empty();
    private volatile CompletableFuture<Void> gate = CompletableFuture.completedFuture(null);

    static String uriFor(int port) {
        return "https://lis.example/secret/" + port;
    }

    /** Puts every caller into one place of the operator's own. */
    void placeWith(String callback) {
        place = Optional.of(Place.builder("Lab")
                .civic(CivicElement.COUNTRY, "US")
                .callback(callback)
                .build());
    }

    void hold() {
        gate = new CompletableFuture<>();
    }

    void letGo() {
        gate.complete(null);
    }

    @Override
    public CompletionStage<Report> locate(Target target) {
        CompletableFuture<Void> current = gate;
        located.add(target.withoutDetails());
        Instant later = Instant.now().plus(Duration.ofHours(1));
        URI uri = URI.create(uriFor(target.port().orElseThrow().number()));
        Location location = Location.of(
                        Optional.of(new Location.Value(PIDF, "", later)),
                        Optional.of(new Location.Reference(List.of(uri), later)))
                .orElseThrow();
        Report.Builder report = Report.builder(target, Outcome.LOCATED).location(location);
        place.ifPresent(found -> report.place(found, "places"));
        return current.thenApply(open -> report.build());
    }

    @Override
    public CompletionStage<Report> locate(Target target, Duration limit) {
        return locate(target);
    }

    @Override
    public CompletionStage<Report> discover(Target target, Duration limit) {
        discovered.add(target.withoutDetails());
        return CompletableFuture.completedFuture(
                Report.builder(target, Outcome.FOUND).build());
    }

    @Override
    public CompletionStage<Report> addresses(Duration limit) {
        throw new UnsupportedOperationException();
    }

    @Override
    public CompletionStage<Void> ready() {
        return CompletableFuture.completedFuture(null);
    }
}
