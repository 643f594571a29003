package org.lisdiscovery.locator.internal;

import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.held.HeldQuery;
import org.lisdiscovery.locator.internal.search.LisCandidate;
import org.lisdiscovery.locator.internal.search.SearchResult;
import org.lisdiscovery.locator.internal.source.SourceResult;

/**
 * What is known about this host. Each move begins a new epoch, and answers to requests of an earlier epoch are ignored.
 * Every field is guarded by this object, which takes no other lock of the locator's except that of the listeners.
 */
final class HostState {
    /** RFC 6881 ED-30: even a fixed device asks again about once a day. */
    private static final Duration MAX_AGE = Duration.ofDays(1);

    private final InstantSource clock;
    private final Consumer<Report> onChange;
    private final Map<SourceAndFamily, List<InetAddress>> reported = new HashMap<>();
    private long epoch;
    private @Nullable LisCandidate lis;
    private Instant discovered = Instant.MIN;
    private boolean provisional;
    private @Nullable CachedLocation cached;
    private @Nullable LisCandidate cachedFrom;

    HostState(InstantSource clock, Consumer<Report> onChange) {
        this.clock = clock;
        this.onChange = onChange;
    }

    synchronized long epoch() {
        return epoch;
    }

    synchronized Optional<LisCandidate> lis() {
        return Optional.ofNullable(lis);
    }

    synchronized Optional<CachedLocation> cached() {
        return Optional.ofNullable(cached);
    }

    /** Drops an old LIS and location, because without background lookups nothing would notice a new public address. */
    synchronized void forgetIfOlderThan(Duration age) {
        if (discovered
                .plus(provisional ? Durations.min(age, RefreshSchedule.PROVISIONAL) : age)
                .isBefore(clock.instant())) {
            lis = null;
            drop("its discovery is due again, and host.background is off");
        }
    }

    /**
     * Stores the result of a lookup.
     *
     * @param knownLis the LIS that the lookup began with, if it was a refresh
     */
    synchronized void accept(long askedIn, Optional<LisCandidate> knownLis, SearchResult result) {
        boolean superseded =
                knownLis.isPresent() && lis != null && !knownLis.get().equals(lis);
        if (askedIn != epoch || superseded) {
            return;
        }
        Instant now = clock.instant();
        Report report = result.report();
        if (result.lis().isPresent()) {
            lis = result.lis().get();
            if (!result.lis().equals(knownLis)) {
                discovered = now;
                provisional = result.provisional();
            }
        }
        if (report.location().isEmpty() && cachedFrom != null && result.rulesOut(cachedFrom)) {
            lis = result.lis().orElse(null);
            drop("the network no longer leads to the LIS that gave it");
        }
        if (report.location().isPresent()) {
            cached = CachedLocation.of(report, now, MAX_AGE).orElse(null);
            cachedFrom = lis;
            onChange.accept(report.toBuilder().route(null).build());
        } else if (cached == null || cached.usable(now).isEmpty()) {
            cached = null;
            onChange.accept(report);
        }
    }

    /** Drops the LIS that has said {@code notLocatable}, and the location that came from it. */
    synchronized void notLocatable(long askedIn, HeldQuery query) {
        if (askedIn != epoch) {
            return;
        }
        if (lis != null && lis.isAskedBy(query)) {
            lis = null;
        }
        if (cachedFrom != null && cachedFrom.isAskedBy(query)) {
            drop("its LIS now says notLocatable");
        }
    }

    /** Stores a source's addresses, and returns whether they show a move. A source that reports none shows no move. */
    synchronized boolean contradicts(long askedIn, SourceResult<HostAddress> result) {
        if (askedIn != epoch) {
            return false;
        }
        Map<SourceAndFamily, List<InetAddress>> now = result.direct().stream()
                .filter(item -> !item.via().equals(Optional.of(item.address()))) // interfaces are watched anyway
                .map(HostAddress::address)
                .collect(Collectors.groupingBy(
                        address -> new SourceAndFamily(result.source(), address.getAddress().length)));
        boolean moved = now.entrySet().stream()
                .anyMatch(entry -> Collections.disjoint(
                        reported.getOrDefault(entry.getKey(), entry.getValue()), entry.getValue()));
        reported.putAll(now);
        return moved;
    }

    synchronized void beginEpoch(String reason) {
        epoch++;
        reported.clear();
        lis = null;
        drop(reason);
    }

    /** Returns the report for a location that must no longer be used. */
    static Report dropped(String reason) {
        return Report.builder(Target.thisHost(), Outcome.NOT_TRIED)
                .step(new Step(Step.CACHE, "this host", Step.Status.WARNING, "location dropped: " + reason))
                .build();
    }

    private void drop(String reason) {
        if (cachedFrom != null) {
            cached = null;
            cachedFrom = null;
            onChange.accept(dropped(reason));
        }
    }

    /** One source's view of one address family. */
    private record SourceAndFamily(String source, int addressLength) {}
}
