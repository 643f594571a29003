package org.lisdiscovery.web.internal;

import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.httpserver.WebRequest;
import org.lisdiscovery.httpserver.WebResponse;
import org.lisdiscovery.httpserver.held.HeldError;
import org.lisdiscovery.httpserver.held.HeldMessages;
import org.lisdiscovery.httpserver.held.LocationFilter;
import org.lisdiscovery.httpserver.held.LocationRequest;
import org.lisdiscovery.httpserver.held.LocationStore;
import org.lisdiscovery.httpserver.held.LocationType;
import org.lisdiscovery.httpserver.held.RequestedDevice;
import org.lisdiscovery.httpserver.held.RequestedTypes;
import org.lisdiscovery.pidf.Pidf;
import org.lisdiscovery.pidf.XmlReader;

/** {@code POST /held}: acts as a LIS for any address. The locator finds the real LIS, whose answer is relayed. */
final class HeldEndpoint {
    /**
     * How long a location URI must stay valid. The client may pass on only the URI, for the answering point to fetch.
     */
    private static final Duration TIME_TO_FETCH = Duration.ofSeconds(60);

    private final Supplier<Optional<Locator>> locator;
    private final LocationStore store;
    private final XmlReader xml;
    private final InstantSource clock;

    HeldEndpoint(Supplier<Optional<Locator>> locator, LocationStore store, XmlReader xml, InstantSource clock) {
        this.locator = locator;
        this.store = store;
        this.xml = xml;
        this.clock = clock;
    }

    CompletionStage<WebResponse> answer(WebRequest request) {
        return CompletableFuture.completedFuture(request)
                .thenCompose(this::ask)
                .exceptionally(failure -> HeldMessages.error(HeldError.from(failure)));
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
        Location location = report.location().orElseThrow(() -> explain(report));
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

    /** Explains a lookup that gave no location. */
    private static HeldError explain(Report report) {
        List<Step> failures = report.steps().stream()
                .filter(step -> step.status() == Step.Status.FAILED)
                .toList();
        String code = switch (report.outcome()) {
            // notLocatable tells the client never to ask again, which a DNS failure does not justify.
            case NOT_FOUND -> failures.isEmpty() ? "notLocatable" : "locationUnknown";
            case TIMED_OUT -> "timeout";
            case NOT_TRIED -> "generalLisError";
            case NO_LOCATION, FOUND, LOCATED -> "locationUnknown";
        };
        // Steps never hold a location, so they are safe in the message.
        String trace = (failures.isEmpty() ? report.steps() : failures)
                .stream()
                        .limit(8)
                        .map(step -> step.step() + " " + step.subject() + ": " + step.result())
                        .collect(Collectors.joining("; "));
        return new HeldError(code, "no location for " + report.target() + (trace.isEmpty() ? "" : " (" + trace + ")"));
    }

    private static String routing(Report report, Optional<String> service) {
        return report.route()
                .filter(route ->
                        service.filter(route.service()::equalsIgnoreCase).isPresent())
                .map(HeldMessages::routing)
                .orElse("");
    }
}
