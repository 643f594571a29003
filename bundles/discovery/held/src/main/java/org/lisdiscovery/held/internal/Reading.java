package org.lisdiscovery.held.internal;

import static org.lisdiscovery.held.internal.Requests.HELD;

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

/** Turns one document into an answer, and collects the steps that explain it. */
final class Reading {
    /** RFC 6442 §4.1. A {@code cid} URI would point into the caller's own message. */
    private static final Set<String> CONVEYED_SCHEMES = Set.of("https", "http", "sips", "sip", "pres");

    /** The statuses that are about the request's content, and not about a login, a rate or a time limit. */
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

    Reading(String subject, Stopwatch watch, Instant now, List<Step> earlier) {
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

    /** Under a waiver, a location without an echo is let through, and has yet to pass the {@link EchoGuard}. */
    HeldAnswer ofRequest(Element root, URI lis, Identity identity, Optional<KnownLis> known) {
        if (!Xml.is(root, HELD, "locationResponse")) {
            HeldAnswer answer = otherThanLocation(root);
            return Xml.is(root, HELD, "error") && Errors.isAboutIdentifiers(root)
                    ? answer.withAdvice(
                            new Remedies(subject, known, identity).forIdentifiers(Errors.requiredIdentifiers(root)))
                    : answer;
        }
        Optional<String> contradiction = identity.contradiction(root);
        if (contradiction.isPresent()) {
            return discarded(contradiction.get());
        }
        echoed = identity.isEchoedBy(root);
        if (identity.isCaller() && !echoed && known.filter(KnownLis::echoWaived).isEmpty()) {
            return discarded("it does not echo the caller's address, so it may be where this host is (RFC 6155)")
                    .withAdvice(new Remedies(subject, known, identity).forMissingEcho());
        }
        Optional<Location> location = Location.of(value(Xml.children(root)), reference(root, lis));
        // A location that was sent, but is of no use to us, is not a denial.
        denial = Xml.children(root).stream().noneMatch(child -> LOCATION_ELEMENTS.contains(child.localName()));
        return found(location, Routing.read(root, this::note));
    }

    /** Adds what the reading has shown beside the answer. */
    LisResponse response(HeldAnswer answer) {
        return new LisResponse(answer, echoed, denial);
    }

    /** The answer may be a bare PIDF-LO (RFC 6753 §3.2), and a URI in it would only lead on and on (§3.1). */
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
        denial = !Errors.isServerFault(root);
        return Errors.isNotLocatable(root)
                ? end(Status.NOT_LOCATABLE, Step.Status.ABSENT, Errors.describe(root))
                : end(Status.NO_LOCATION, Step.Status.FAILED, Errors.describe(root));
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
            // Whoever fetched the LIS's own URI would be told where they are themselves (RFC 5986 §1).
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
