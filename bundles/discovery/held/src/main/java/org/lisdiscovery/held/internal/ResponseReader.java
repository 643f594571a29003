package org.lisdiscovery.held.internal;

import static org.lisdiscovery.held.internal.HeldRequests.HELD;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Route;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.common.net.HeaderUris;
import org.lisdiscovery.held.HeldAnswer;
import org.lisdiscovery.held.HeldAnswer.Status;
import org.lisdiscovery.held.KnownLis;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.Pidf;
import org.lisdiscovery.pidf.Xml;

/** Turns one response document into a {@link HeldAnswer}, and collects the steps that explain it. */
final class ResponseReader {
    /** The schemes of RFC 6442 §4.1, without {@code cid}, which would point into the caller's own message. */
    private static final Set<String> CONVEYED_SCHEMES = Set.of("https", "http", "sips", "sip", "pres");

    /** The HTTP statuses that refuse the request's content, as opposed to its login, its rate or its timing. */
    private static final Set<Integer> DENYING_STATUSES = Set.of(400, 403, 404, 410, 422);

    private static final Set<String> LOCATION_ELEMENTS = Set.of("presence", "locationUriSet");
    private static final int MAX_URIS = 8;
    private static final Duration UNSTATED_LIFETIME = Duration.ofMinutes(5);
    private static final Duration OLD = Duration.ofHours(24);

    private final String subject;
    private final Stopwatch watch;
    private final Instant now;
    private final List<Step> steps;
    private boolean echoed;
    private boolean denial;

    ResponseReader(String subject, Stopwatch watch, Instant now, List<Step> earlier) {
        this.subject = subject;
        this.watch = watch;
        this.now = now;
        this.steps = new ArrayList<>(earlier);
    }

    HeldAnswer failed(String reason) {
        return end(Status.FAILED, Step.Status.FAILED, reason);
    }

    HeldAnswer refused(int httpStatus, String reason) {
        denial = DENYING_STATUSES.contains(httpStatus);
        return end(Status.REFUSED, Step.Status.FAILED, reason);
    }

    /**
     * Reads the answer to a location request. If the echo is waived, a location without an echo passes here, and the
     * {@link EchoGuard} checks it next.
     */
    HeldAnswer ofRequest(Element root, URI lis, DeviceIdentity identity, Optional<KnownLis> known) {
        if (!Xml.is(root, HELD, "locationResponse")) {
            HeldAnswer answer = otherThanLocation(root);
            return Xml.is(root, HELD, "error") && HeldErrors.isAboutIdentifiers(root)
                    ? answer.withAdvice(new ConfigurationAdvice(subject, known, identity)
                            .forIdentifiers(HeldErrors.requiredIdentifiers(root)))
                    : answer;
        }
        Optional<String> contradiction = identity.contradiction(root);
        if (contradiction.isPresent()) {
            return discarded(contradiction.get());
        }
        echoed = identity.isEchoedBy(root);
        if (identity.isCaller() && !echoed && known.filter(KnownLis::echoWaived).isEmpty()) {
            return discarded("it does not echo the caller's address, so it may be where this host is (RFC 6155)")
                    .withAdvice(new ConfigurationAdvice(subject, known, identity).forMissingEcho());
        }
        Optional<Location> location = Location.of(value(Xml.children(root)), reference(root, lis));
        // The LIS denies knowing the target only if it sent no location at all, usable or not.
        denial = Xml.children(root).stream().noneMatch(child -> LOCATION_ELEMENTS.contains(child.localName()));
        return found(location, RoutingInformation.read(root, this::note));
    }

    /** Returns the answer together with the facts that the {@link EchoGuard} needs. */
    LisResponse response(HeldAnswer answer) {
        return new LisResponse(answer, echoed, denial);
    }

    /**
     * Reads the answer to a dereference, which may be a bare PIDF-LO (RFC 6753 §3.2). Location URIs in it are ignored
     * (§3.1).
     */
    HeldAnswer ofDereference(Element root) {
        if (!Pidf.isPresence(root) && !Xml.is(root, HELD, "locationResponse")) {
            return otherThanLocation(root);
        }
        List<Element> candidates = Pidf.isPresence(root) ? List.of(root) : Xml.children(root);
        return found(Location.of(value(candidates), Optional.empty()), Optional.empty());
    }

    private HeldAnswer otherThanLocation(Element root) {
        if (!Xml.is(root, HELD, "error")) {
            return failed("the answer is XML, but no HELD message");
        }
        denial = !HeldErrors.isServerFault(root);
        return HeldErrors.isNotLocatable(root)
                ? end(Status.NOT_LOCATABLE, Step.Status.ABSENT, HeldErrors.describe(root))
                : end(Status.NO_LOCATION, Step.Status.FAILED, HeldErrors.describe(root));
    }

    private Optional<Location.Value> value(List<Element> candidates) {
        Optional<Pidf> pidf = Optional.empty();
        for (Element candidate : candidates) {
            pidf = pidf.isPresent() ? pidf : Pidf.of(candidate);
        }
        if (pidf.isEmpty()) {
            if (candidates.stream().anyMatch(element -> element.localName().equals("presence"))) {
                note(Step.Status.SKIPPED, "its presence element is no PIDF-LO with a location");
            }
            return Optional.empty();
        }
        Location.Value value = pidf.get().toValue(now);
        pidf.get()
                .timestamp()
                .filter(now.minus(OLD)::isAfter)
                .ifPresent(then -> note(Step.Status.WARNING, "the location dates from " + then + "; it is used"));
        if (!value.retainUntil().isAfter(now)) {
            note(Step.Status.WARNING, "its retention time ended at " + value.retainUntil() + "; it is used, not kept");
        }
        if (value.summary().isEmpty()) {
            note(Step.Status.WARNING, "the location is in no form that we know; it is passed on as it is");
        }
        return Optional.of(value);
    }

    private Optional<Location.Reference> reference(Element response, URI lis) {
        Element set = Xml.child(response, HELD, "locationUriSet").orElse(null);
        if (set == null) {
            return Optional.empty();
        }
        Optional<Instant> expires = Xml.attribute(set, "expires").flatMap(Xml::instant);
        if (expires.isPresent() && !expires.get().isAfter(now)) {
            note(Step.Status.SKIPPED, "its location URIs are dropped: they expired at " + expires.get());
            return Optional.empty();
        }
        List<Element> offered = Xml.children(set, HELD, "locationURI");
        List<URI> usable = new ArrayList<>();
        for (Element uri : offered) {
            // The LIS's own URI is dropped: whoever fetched it would get their own location (RFC 5986 §1).
            HeaderUris.parse(Xml.text(uri), CONVEYED_SCHEMES)
                    .filter(parsed -> !parsed.equals(lis))
                    .ifPresent(usable::add);
        }
        if (usable.size() < offered.size()) {
            note(
                    Step.Status.SKIPPED,
                    (offered.size() - usable.size()) + " of " + offered.size()
                            + " location URIs are dropped: malformed, of a scheme that SIP does not convey, or the LIS's own");
        }
        if (usable.isEmpty()) {
            return Optional.empty();
        }
        if (expires.isEmpty()) {
            note(
                    Step.Status.WARNING,
                    "its location URIs have no readable expiry; " + UNSTATED_LIFETIME.toMinutes()
                            + " minutes are assumed");
        }
        return Optional.of(new Location.Reference(
                usable.size() == 1
                        ? usable
                        : usable.stream().distinct().limit(MAX_URIS).toList(),
                expires.orElse(now.plus(UNSTATED_LIFETIME))));
    }

    private HeldAnswer found(Optional<Location> location, Optional<Route> route) {
        String result = location.map(Location::toString).orElse("the answer holds no usable location")
                + (route.isPresent() ? ", and a route" : "");
        steps.add(new Step(
                HeldClient.STEP,
                subject,
                location.isPresent() ? Step.Status.OK : Step.Status.ABSENT,
                result,
                watch.elapsed()));
        return new HeldAnswer(location.isPresent() ? Status.LOCATED : Status.NO_LOCATION, location, route, steps);
    }

    private HeldAnswer discarded(String reason) {
        return end(Status.NOT_THE_TARGET, Step.Status.FAILED, "the answer is discarded: " + reason);
    }

    private HeldAnswer end(Status status, Step.Status how, String result) {
        steps.add(new Step(HeldClient.STEP, subject, how, result, watch.elapsed()));
        return new HeldAnswer(status, Optional.empty(), Optional.empty(), steps);
    }

    private void note(Step.Status status, String text) {
        steps.add(new Step(HeldClient.STEP, subject, status, text));
    }
}
