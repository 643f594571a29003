package org.lisdiscovery.sip.internal;

import java.util.Optional;
import java.util.Set;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.sip.Header;

/**
 * What we put on an emergency request, and the order in which refusals take it back. A location stays on the request for
 * as long as the status code leaves another suspect.
 *
 * @param requestUri the service URN that replaces a dial string
 * @param alone whether the request's own Geolocation values, which say nothing, are taken off
 */
record Additions(Conveyance conveyance, Optional<String> requestUri, Optional<Header> route, boolean alone) {
    private static final int BAD_LOCATION = 424;

    /** What a next hop says if it will not follow a Route or cannot reach its end. */
    private static final Set<Integer> BLAME_ROUTE = Set.of(403, 404, 408, 410, 480, 483, 500, 502, 503, 504, 604);

    private static final Set<Integer> BLAME_URI = Set.of(403, 404, 410, 414, 416, 480, 484, 485, 604);
    private static final Set<Integer> BLAME_LOCATION = Set.of(413, 415, BAD_LOCATION, 488, 513, 606);

    /** Returns what to send next, or nothing if the refused request was as it came. */
    Optional<Retry> afterRefusal(int status, EmergencyRequest call, Report report) {
        if (status == BAD_LOCATION
                && !alone
                && !conveyance.isEmpty()
                && call.existing().saysNothing()) {
            Additions ours = new Additions(conveyance, requestUri, route, true);
            return Optional.of(new Retry(ours, "without its own location", report));
        }
        if (route.isPresent() && BLAME_ROUTE.contains(status)) {
            return withoutRoute(call, report);
        }
        if (requestUri.isPresent() && BLAME_URI.contains(status)) {
            return withDialString(report);
        }
        Optional<Retry> less = withLessLocation(status, call, report);
        return less.filter(retry -> BLAME_LOCATION.contains(status)
                        || !retry.additions().conveyance().isEmpty())
                .or(() -> withoutRoute(call, report))
                .or(() -> withDialString(report))
                .or(() -> less);
    }

    private Optional<Retry> withoutRoute(EmergencyRequest call, Report report) {
        Optional<String> unrouted = requestUri.filter(urn -> call.settings().rewriteToUrn());
        return route.map(refused -> new Retry(
                new Additions(conveyance, unrouted, Optional.empty(), alone),
                "without our route",
                report.toBuilder().route(null).build()));
    }

    private Optional<Retry> withDialString(Report report) {
        return requestUri.map(refused ->
                new Retry(new Additions(conveyance, Optional.empty(), route, alone), "with its dial string", report));
    }

    private Optional<Retry> withLessLocation(int status, EmergencyRequest call, Report report) {
        if (conveyance.isEmpty()) {
            return Optional.empty();
        }
        Report.Builder reasons = report.toBuilder();
        Conveyance next =
                conveyance.afterRefusal(status, call, report.location().orElseThrow(), reasons);
        return Optional.of(new Retry(
                new Additions(next, requestUri, route, alone && !next.isEmpty()),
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
