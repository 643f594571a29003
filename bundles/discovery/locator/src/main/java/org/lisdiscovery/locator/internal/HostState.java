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
import org.lisdiscovery.locator.internal.source.Finding;
import org.lisdiscovery.locator.internal.walk.Ending;
import org.lisdiscovery.locator.internal.walk.Lead;

/**
 * What is known about this host. Each move begins a new epoch, and nothing that was asked in an earlier one is believed.
 * All is guarded by this object, which calls nothing that takes another lock of the locator's.
 */
final class HostState {
    /** RFC 6881 ED-30: even a fixed device asks again about once a day. */
    private static final Duration MAX_AGE = Duration.ofDays(1);

    private final InstantSource clock;
    private final Consumer<Report> onChange;
    private final Map<Witness, List<InetAddress>> reported = new HashMap<>();
    private long epoch;
    private @Nullable Lead lis;
    private Instant discovered = Instant.MIN;
    private boolean provisional;
    private @Nullable Kept kept;
    private @Nullable Lead keptFrom;

    HostState(InstantSource clock, Consumer<Report> onChange) {
        this.clock = clock;
        this.onChange = onChange;
    }

    synchronized long epoch() {
        return epoch;
    }

    synchronized Optional<Lead> lis() {
        return Optional.ofNullable(lis);
    }

    synchronized Optional<Kept> kept() {
        return Optional.ofNullable(kept);
    }

    /** Without background work nothing would notice a new public address, so what is known does not last. */
    synchronized void forgetIfOlderThan(Duration age) {
        if (discovered
                .plus(provisional ? Durations.min(age, Schedule.PROVISIONAL) : age)
                .isBefore(clock.instant())) {
            lis = null;
            drop("its discovery is due again, and host.background is off");
        }
    }

    /**
     * Takes in the end of a lookup.
     *
     * @param shortCut the LIS that it began with, if it was a refresh
     */
    synchronized void accept(long askedIn, Optional<Lead> shortCut, Ending ending) {
        boolean superseded =
                shortCut.isPresent() && lis != null && !shortCut.get().equals(lis);
        if (askedIn != epoch || superseded) {
            return;
        }
        Instant now = clock.instant();
        Report report = ending.report();
        if (ending.lis().isPresent()) {
            lis = ending.lis().get();
            if (!ending.lis().equals(shortCut)) {
                discovered = now;
                provisional = ending.provisional();
            }
        }
        if (report.location().isEmpty() && keptFrom != null && ending.rulesOut(keptFrom)) {
            lis = ending.lis().orElse(null);
            drop("the network no longer leads to the LIS that gave it");
        }
        if (report.location().isPresent()) {
            kept = Kept.of(report, now, MAX_AGE).orElse(null);
            keptFrom = lis;
            onChange.accept(report.toBuilder().route(null).build());
        } else if (kept == null || kept.usable(now).isEmpty()) {
            kept = null;
            onChange.accept(report);
        }
    }

    /** Takes in a {@code notLocatable}. */
    synchronized void disown(long askedIn, HeldQuery query) {
        if (askedIn != epoch) {
            return;
        }
        if (lis != null && lis.isAskedBy(query)) {
            lis = null;
        }
        if (keptFrom != null && keptFrom.isAskedBy(query)) {
            drop("its LIS now says notLocatable");
        }
    }

    /** Takes in a source's addresses, and returns whether they show a move. A source that falls silent shows none. */
    synchronized boolean contradicts(long askedIn, Finding<HostAddress> finding) {
        if (askedIn != epoch) {
            return false;
        }
        Map<Witness, List<InetAddress>> now = finding.direct().stream()
                .filter(item -> !item.via().equals(Optional.of(item.address()))) // interfaces are watched anyway
                .map(HostAddress::address)
                .collect(Collectors.groupingBy(address -> new Witness(finding.source(), address.getAddress().length)));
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
        if (keptFrom != null) {
            kept = null;
            keptFrom = null;
            onChange.accept(dropped(reason));
        }
    }

    /** One source's view of one address family. */
    private record Witness(String source, int addressLength) {}
}
