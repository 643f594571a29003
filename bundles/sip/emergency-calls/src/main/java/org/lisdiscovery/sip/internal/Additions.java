package org.lisdiscovery.sip.internal;

import java.util.Optional;
import java.util.Set;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.sip.internal.TrunkHeaders.NumberTrial;

/**
 * What we put on an emergency request, and the order in which refusals take it back. A location stays on the request for
 * as long as the status code leaves another suspect. The place's number stays longest, since a trunk that refuses a body
 * may still locate by the number.
 *
 * @param requestUri the service URN that replaces a dial string
 * @param alone whether the request's own Geolocation values, which say nothing, are taken off
 */
record Additions(
        Conveyance conveyance, Optional<String> requestUri, Optional<Header> route, boolean alone, TrunkHeaders trunk) {
    private static final int BAD_LOCATION = 424;

    /** What a next hop says if it will not follow a Route or cannot reach its end. */
    private static final Set<Integer> BLAME_ROUTE = Set.of(403, 404, 408, 410, 480, 483, 500, 502, 503, 504, 604);

    private static final Set<Integer> BLAME_URI = Set.of(403, 404, 410, 414, 416, 480, 484, 485, 604);
    private static final Set<Integer> BLAME_NUMBER = Set.of(403, 438);
    private static final Set<Integer> BLAME_LOCATION = Set.of(413, 415, BAD_LOCATION, 488, 513, 606);

    /** Returns what to send next, or nothing if the refused request was as it came. */
    Optional<Retry> afterRefusal(int status, EmergencyRequest call, Report report) {
        if (trunk.trial() == NumberTrial.RUNNING) {
            return with(trunk.with(NumberTrial.OVER)).afterRefusal(status, call, report);
        }
        if (status == BAD_LOCATION
                && !alone
                && !conveyance.isEmpty()
                && call.existing().saysNothing()) {
            Additions ours = new Additions(conveyance, requestUri, route, true, trunk);
            return Optional.of(new Retry(ours, "without its own location", report));
        }
        if (route.isPresent() && BLAME_ROUTE.contains(status)) {
            return withoutRoute(call, report);
        }
        if (requestUri.isPresent() && BLAME_URI.contains(status)) {
            return withDialString(report);
        }
        Optional<Retry> less = withLessLocation(status, call, report);
        return withoutNumber(status, report)
                .or(() -> less.filter(retry -> BLAME_LOCATION.contains(status)
                        || !retry.additions().conveyance().isEmpty()))
                .or(() -> withoutRoute(call, report))
                .or(() -> withDialString(report))
                .or(() -> less)
                .or(() -> withOwnFrom(report))
                .or(() -> Optional.of(new Retry(with(TrunkHeaders.NONE), "without our headers", report))
                        .filter(retry -> !trunk.isEmpty()));
    }

    /** A trunk may forbid a number that is not its own, and still take the location. If not, the number comes back. */
    private Optional<Retry> withoutNumber(int status, Report report) {
        if (!BLAME_NUMBER.contains(status) || trunk.identity().isEmpty()) {
            return Optional.empty();
        }
        boolean leavesSomething = !conveyance.isEmpty() || !trunk.extra().isEmpty();
        return withOwnFrom(report)
                .or(() -> Optional.of(
                                new Retry(with(trunk.with(NumberTrial.RUNNING)), "without the place's number", report))
                        .filter(retry -> leavesSomething && trunk.trial() == NumberTrial.NOT_YET));
    }

    private Optional<Retry> withOwnFrom(Report report) {
        return trunk.from().map(refused -> new Retry(with(trunk.withoutFrom()), "with its own From", report));
    }

    private Additions with(TrunkHeaders headers) {
        return new Additions(conveyance, requestUri, route, alone, headers);
    }

    private Optional<Retry> withoutRoute(EmergencyRequest call, Report report) {
        Optional<String> unrouted = requestUri.filter(urn -> call.settings().rewriteToUrn());
        return route.map(refused -> new Retry(
                new Additions(conveyance, unrouted, Optional.empty(), alone, trunk),
                "without our route",
                report.toBuilder().route(null).build()));
    }

    private Optional<Retry> withDialString(Report report) {
        return requestUri.map(refused -> new Retry(
                new Additions(conveyance, Optional.empty(), route, alone, trunk), "with its dial string", report));
    }

    private Optional<Retry> withLessLocation(int status, EmergencyRequest call, Report report) {
        if (conveyance.isEmpty()) {
            return Optional.empty();
        }
        Report.Builder reasons = report.toBuilder();
        Conveyance next =
                conveyance.afterRefusal(status, call, report.location().orElseThrow(), reasons);
        return Optional.of(new Retry(
                new Additions(next, requestUri, route, alone && !next.isEmpty(), trunk),
                next.isEmpty() ? "without our location" : "by " + next + " only",
                reasons.build()));
    }

    /**
     * The next form of a refused request.
     *
     * @param how what has changed, for the log
     */
    record Retry(Additions additions, String how, Report report) {}
}
