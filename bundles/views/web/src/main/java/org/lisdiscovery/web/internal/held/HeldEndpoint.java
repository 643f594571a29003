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
import org.lisdiscovery.web.internal.http.WebRequest;
import org.lisdiscovery.web.internal.http.WebResponse;

/** {@code POST /held}: acts as a LIS for any address. The locator finds the real LIS, whose answer is relayed. */
public final class HeldEndpoint {
    /**
     * How long a location URI must stay valid. The client may pass on only the URI, for the answering point to fetch.
     */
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

    public CompletionStage<WebResponse> answer(WebRequest request) {
        return CompletableFuture.completedFuture(request).thenCompose(this::ask).exceptionally(failure -> {
            if (Failures.unwrap(failure) instanceof HeldError error) {
                return HeldMessages.error(error);
            }
            throw new CompletionException(failure);
        });
    }

    private CompletionStage<WebResponse> ask(WebRequest request) {
        LocationRequest question = LocationRequest.read(request, xml);
        RequestedTypes wanted = question.wanted();
        Optional<String> service = question.routedService();
        Optional<Duration> limit = question.limit();
        RequestedDevice device = RequestedDevice.of(question.identifiers());
        Locator running =
                locator.get().orElseThrow(() -> new HeldError("generalLisError", "the locator is not running"));
        return limit.map(time -> running.locate(device.target(), time))
                .orElseGet(() -> running.locate(device.target()))
                .thenApplyAsync(
                        report -> relay(report, wanted, device.echo() + routing(report, service)), request.executor());
    }

    private WebResponse relay(Report report, RequestedTypes wanted, String extensions) {
        Location location = report.location().orElseThrow(() -> HeldError.of(report));
        Optional<Pidf> value = LocationFilter.of(location.value(), wanted, xml);
        // Unless the request is exact, a location URI is sent when there is no value, and the reverse.
        Optional<Location.Reference> uris =
                wanted.reference() || value.isEmpty() ? uris(location, report.target()) : Optional.empty();
        wanted.requireIfExact(LocationType.URI, uris.isPresent(), "the LIS gave none, and " + store.limitation());
        if (value.isEmpty() && uris.isEmpty()) {
            throw new HeldError("locationUnknown", "the LIS gave only location URIs that have expired");
        }
        return HeldMessages.response(uris, value.filter(pidf -> wanted.value() || uris.isEmpty()), extensions);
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
                .map(HeldMessages::routing)
                .orElse("");
    }
}
