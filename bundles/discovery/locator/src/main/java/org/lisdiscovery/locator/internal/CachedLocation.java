package org.lisdiscovery.locator.internal;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;

/**
 * A location that a lookup fetched, cached for later calls.
 *
 * @param report that lookup's report, without the route, which must not be cached (RFC 7840 §4)
 * @param fetched when the LIS sent it
 * @param maxAge how long it may be used at most
 */
record CachedLocation(Report report, Instant fetched, Duration maxAge) {
    private static final Duration URI_MARGIN = Duration.ofSeconds(60);

    /**
     * Returns the entry for a report, with only those forms of its location that are still usable (RFC 4119 §2.2.2).
     */
    static Optional<CachedLocation> of(Report report, Instant now, Duration maxAge) {
        CachedLocation whole = new CachedLocation(report, now, maxAge);
        return whole.usable(now)
                .map(location -> new CachedLocation(
                        report.toBuilder().location(location).route(null).build(), now, maxAge));
    }

    /** Returns the forms of the location that have not run out. */
    Optional<Location> usable(Instant now) {
        if (!isYoungerThan(maxAge, now)) {
            return Optional.empty();
        }
        return report.location()
                .flatMap(location -> Location.of(
                        location.value().filter(value -> now.isBefore(value.retainUntil())),
                        location.reference().filter(reference -> now.isBefore(lastUse(reference)))));
    }

    /** Returns false after the clock was set back, because the age is then unknown. */
    boolean isYoungerThan(Duration age, Instant now) {
        return !now.isBefore(fetched.minusSeconds(1)) && now.isBefore(fetched.plus(age)) && !age.isZero();
    }

    /** Returns the time from the fetch until the value or the reference runs out, whichever is first. */
    Duration timeToLive() {
        Duration value = report.location()
                .flatMap(Location::value)
                .map(pidf -> Duration.between(fetched, pidf.retainUntil()))
                .orElse(maxAge);
        Duration reference = report.location()
                .flatMap(Location::reference)
                .map(uris -> Duration.between(fetched, lastUse(uris)))
                .orElse(maxAge);
        return Durations.min(maxAge, Durations.min(value, reference));
    }

    /** A URI is not handed out up to its expiry, because the answering point needs time to dereference it. */
    private Instant lastUse(Location.Reference reference) {
        // Dividing a Duration goes through BigDecimal, and only short-lived URIs need the division.
        Duration life = Duration.between(fetched, reference.expires());
        return reference
                .expires()
                .minus(life.toSeconds() >= 4 * URI_MARGIN.toSeconds() ? URI_MARGIN : life.dividedBy(4));
    }

    boolean cameFrom(URI lis) {
        return report.lis().filter(origin -> origin.uri().equals(lis)).isPresent();
    }

    /** Returns the report for a call that needs no lookup, if the location is young enough for that. */
    Optional<Report> ifFresh(Duration fresh, Instant now) {
        return isYoungerThan(fresh, now) ? reuse(report.steps(), Step.Status.OK, "", now) : Optional.empty();
    }

    /** Returns the report for a call whose own lookup brought no location (RFC 6881 ED-54). */
    Optional<Report> insteadOf(Report refresh, Instant now) {
        return reuse(refresh.steps(), Step.Status.WARNING, ", as the refresh brought none", now);
    }

    private Optional<Report> reuse(List<Step> steps, Step.Status status, String reason, Instant now) {
        return usable(now).map(location -> {
            String result = "used the location fetched "
                    + Duration.between(fetched, now).toSeconds() + " s ago" + reason;
            Report.Builder reused = Report.builder(report.target(), Outcome.LOCATED)
                    .location(location)
                    .addresses(report.addresses())
                    .steps(steps)
                    .step(new Step(Step.CACHE, report.target().toString(), status, result))
                    .cached(true);
            report.lis().ifPresent(reused::lis);
            return reused.build();
        });
    }
}
