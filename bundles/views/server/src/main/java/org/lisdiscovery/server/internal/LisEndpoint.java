package org.lisdiscovery.server.internal;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.httpserver.HttpError;
import org.lisdiscovery.httpserver.WebRequest;
import org.lisdiscovery.httpserver.WebResponse;
import org.lisdiscovery.httpserver.held.HeldError;
import org.lisdiscovery.httpserver.held.HeldMessages;
import org.lisdiscovery.httpserver.held.LocationFilter;
import org.lisdiscovery.httpserver.held.LocationRequest;
import org.lisdiscovery.httpserver.held.LocationType;
import org.lisdiscovery.httpserver.held.RequestedTypes;
import org.lisdiscovery.pidf.Pidf;
import org.lisdiscovery.pidf.XmlReader;
import org.slf4j.Logger;

/** {@code POST /lis}: answers a location request from the location sources, and from nothing else. */
final class LisEndpoint {
    private static final Logger LOG = Logs.getLogger(LisEndpoint.class);

    /** The response time is only a hint (RFC 5985 §6.1), and a late location is better than an early error. */
    private static final Duration SHORTEST_WAIT = Duration.ofMillis(250);

    private static final Duration USUAL_WAIT = Duration.ofSeconds(1);
    private static final Duration WARNING_INTERVAL = Duration.ofMinutes(1);

    /** RFC 7105 §4.4 demands this label on a location that may rest on the device's own measurements. */
    private static final String MEASURED =
            "<source xmlns=\"urn:ietf:params:xml:ns:pidf:geopriv10:lmsrc\">lis device</source></geopriv>";

    private final Supplier<Optional<Locator>> locator;
    private final Supplier<ServerSettings> settings;
    private final IssuedUris uris;
    private final Results results;
    private final XmlReader xml;
    private volatile Deadline nextWarning = Deadline.after(Duration.ZERO);

    LisEndpoint(
            Supplier<Optional<Locator>> locator,
            Supplier<ServerSettings> settings,
            IssuedUris uris,
            Results results,
            XmlReader xml) {
        this.locator = locator;
        this.settings = settings;
        this.uris = uris;
        this.results = results;
        this.xml = xml;
    }

    CompletionStage<WebResponse> answer(WebRequest request) {
        return CompletableFuture.completedFuture(request).thenCompose(this::ask).exceptionally(this::refuse);
    }

    private CompletionStage<WebResponse> ask(WebRequest request) {
        // RFC 5985 §8. A missing or vague Accept passes, since a phone's location matters more.
        String accept = request.header("accept").toLowerCase(Locale.ROOT);
        if (!accept.isEmpty() && !accept.contains("xml") && !accept.contains("*")) {
            throw new HttpError(406, "not-acceptable", "Accept must be application/held+xml");
        }
        ServerSettings inForce = settings.get();
        LocationRequest question = LocationRequest.read(request, xml);
        RequestSubject subject = RequestSubject.of(request, question.identifiers(), inForce);
        RequestedTypes wanted = question.wanted();
        DeviceClaims claims = DeviceClaims.of(question);
        Locator running =
                locator.get().orElseThrow(() -> new HeldError("generalLisError", "the locator is not running"));
        Duration limit = Collections.max(
                List.of(SHORTEST_WAIT, question.limit().or(running::deadline).orElse(USUAL_WAIT)));
        Deadline deadline = Deadline.after(limit);
        return running.locateBySources(claims.on(subject.target()), limit)
                .thenApplyAsync(
                        report -> {
                            Location.Value value = report.location()
                                    .flatMap(Location::value)
                                    .map(found -> claims.hasMeasurements() ? measured(found) : found)
                                    .orElseThrow(() -> unlocated(report, deadline, inForce));
                            return respond(value, wanted, subject, () -> uris.issue(report, value, request, inForce));
                        },
                        request.executor());
    }

    private WebResponse respond(
            Location.Value value,
            RequestedTypes wanted,
            RequestSubject subject,
            Supplier<Optional<Location.Reference>> issuer) {
        Optional<Pidf> pidf = LocationFilter.of(Optional.of(value), wanted, xml);
        Optional<Location.Reference> reference = wanted.reference() ? issuer.get() : Optional.empty();
        wanted.requireIfExact(
                LocationType.URI,
                reference.isPresent(),
                "the limit of location URIs is reached, or public.url is needed");
        results.count(Results.LOCATED);
        return HeldMessages.response(
                reference, pidf.filter(any -> wanted.value() || reference.isEmpty()), subject.echo());
    }

    /** The locator wrote this document, so the tag is spelt like this, and occurs in no text. */
    private static Location.Value measured(Location.Value value) {
        return new Location.Value(value.pidf().replace("</geopriv>", MEASURED), value.summary(), value.retainUntil());
    }

    /** The steps go only to the log: anybody may ask, and a source's error is the operator's business. */
    private HeldError unlocated(Report report, Deadline deadline, ServerSettings inForce) {
        if (report.outcome() == Outcome.NOT_FOUND) {
            // A device never asks again after notLocatable (RFC 5985 §6.3).
            return Network.anyContains(
                            inForce.networks(), report.target().address().orElseThrow())
                    ? new HeldError("locationUnknown", "the location of this address is not known at present")
                    : new HeldError("notLocatable", "this address is in none of the networks that this LIS serves");
        }
        if (nextWarning.hasPassed()) {
            nextWarning = Deadline.after(WARNING_INTERVAL);
            LOG.warn(
                    "The LIS has no answer about {}, and logs one such request a minute. {}",
                    report.target(),
                    report.advice().orElse(""));
        }
        if (report.outcome() == Outcome.NOT_TRIED) {
            return new HeldError("generalLisError", "the LIS has no source of locations at present");
        }
        return deadline.hasPassed()
                ? new HeldError("timeout", "the location was not found in time")
                : new HeldError("locationUnknown", "the location cannot be determined at present");
    }

    private WebResponse refuse(Throwable failure) {
        if (Failures.unwrap(failure) instanceof HttpError refusal) {
            results.count(Results.REFUSED);
            WebResponse reply = refusal.reply();
            return reply.status() == 401
                    ? reply.with("WWW-Authenticate", "Basic realm=\"LIS\"")
                            .with("WWW-Authenticate", "Bearer realm=\"LIS\"")
                    : reply;
        }
        HeldError error = HeldError.from(failure);
        results.count(error.code());
        return HeldMessages.error(error);
    }
}
