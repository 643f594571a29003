package org.lisdiscovery.web.internal.held;

import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.pidf.Pidf;
import org.lisdiscovery.pidf.XmlReader;
import org.lisdiscovery.web.internal.http.Reply;
import org.lisdiscovery.web.internal.http.Request;

/** A LIS for every address: it has the locator find the real one, and relays what that says. */
public final class HeldEndpoint {
    /** The asker may pass on nothing but the URI, and the answering point must still be able to fetch it. */
    private static final Duration TIME_TO_FETCH = Duration.ofSeconds(60);

    private final Supplier<Optional<Locator>> locator;
    private final LocationStore store;
    private final XmlReader xml;
    private final InstantSource clock;

    public HeldEndpoint(Supplier<Optional<Locator>> locator, LocationStore store, XmlReader xml, InstantSource clock) {
        this.locator = locator;
        this.store = store;
        this.xml = xml;
        this.clock = clock;
    }

    public CompletionStage<Reply> answer(Request request) {
        return CompletableFuture.completedFuture(request).thenCompose(this::ask).exceptionally(failure -> {
            if (Failures.unwrap(failure) instanceof HeldError error) {
                return Messages.error(error);
            }
            throw new CompletionException(failure);
        });
    }

    private CompletionStage<Reply> ask(Request request) {
        LocationRequest question = LocationRequest.read(request, xml);
        Wanted wanted = question.wanted();
        Optional<String> service = question.routedService();
        Optional<Duration> limit = question.limit();
        Device device = Device.of(question.identifiers());
        Locator running =
                locator.get().orElseThrow(() -> new HeldError("generalLisError", "the locator is not running"));
        return limit.map(time -> running.locate(device.target(), time))
                .orElseGet(() -> running.locate(device.target()))
                .thenApplyAsync(
                        report -> relay(report, wanted, device.echo() + routing(report, service)), request.executor());
    }

    private Reply relay(Report report, Wanted wanted, String extensions) {
        Location location = report.location().orElseThrow(() -> HeldError.of(report));
        Optional<Pidf> value = Selection.of(location.value(), wanted, xml);
        // Unless the request is exact, the other form is better than none.
        Optional<Location.Reference> uris =
                wanted.reference() || value.isEmpty() ? uris(location, report.target()) : Optional.empty();
        wanted.insistOn(LocationType.URI, uris.isPresent(), "the LIS gave none, and " + store.limitation());
        if (value.isEmpty() && uris.isEmpty()) {
            throw new HeldError("locationUnknown", "the LIS gave only location URIs that have expired");
        }
        return Messages.response(uris, value.filter(pidf -> wanted.value() || uris.isEmpty()), extensions);
    }

    private Optional<Location.Reference> uris(Location location, Target whose) {
        return validFor(TIME_TO_FETCH, location)
                .or(() -> location.value().flatMap(value -> store.publish(value, whose)))
                .or(() -> validFor(Duration.ZERO, location));
    }

    private Optional<Location.Reference> validFor(Duration time, Location location) {
        return location.reference()
                .filter(reference -> reference.expires().isAfter(clock.instant().plus(time)));
    }

    private static String routing(Report report, Optional<String> service) {
        return report.route()
                .filter(route ->
                        service.filter(route.service()::equalsIgnoreCase).isPresent())
                .map(Messages::routing)
                .orElse("");
    }
}
