package org.lisdiscovery.locator.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.held.KnownLis;
import org.lisdiscovery.spi.LocatorStatus;

/** Stands in for the site and for a LIS in {@link LocatorStatus#forecast}, from what is in memory. */
record CallerForecast(LocatorStatus.Host host, ListedNetworks listed, Optional<Report> discovered) {

    CompletableFuture<Report> aboutHost() {
        return completedFuture(host.report()
                .filter(report ->
                        report.location().isPresent() && host.fetched().isPresent())
                .orElseGet(() -> Report.builder(Target.thisHost(), Outcome.NO_LOCATION)
                        .advice("It is in site.networks, but this host has no location: see the health check host.")
                        .build()));
    }

    CompletableFuture<Report> aboutCaller(Target caller, LocatorSettings settings) {
        InetAddress address = caller.address().orElseThrow();
        List<KnownLis> known = listed.lisFor(IpAddresses.plain(address));
        if (CallerSearchOrder.of(address, known, settings).stages().isEmpty()) {
            return completedFuture(Report.builder(caller, Outcome.NOT_FOUND).build());
        }
        // A known LIS may have been added since the discovery.
        return completedFuture(discovered
                .filter(report -> known.isEmpty() || report.outcome() == Outcome.NO_LOCATION)
                .orElseGet(() -> Report.builder(caller, known.isEmpty() ? Outcome.NOT_TRIED : Outcome.FOUND)
                        .build()));
    }

    /** Puts the sources around the stand-in, in a call's order. A source that fails does not hide a LIS. */
    static CompletableFuture<Report> withSources(
            LocationSources sources, Target caller, Report standIn, Duration limit, LocatorSettings settings) {
        TimeBudget time = new TimeBudget(Optional.of(limit), Duration.ZERO);
        return sources.locate(caller, time, settings, left -> completedFuture(standIn))
                .thenApply(
                        report -> report.location().isEmpty() && standIn.outcome() == Outcome.FOUND ? standIn : report);
    }
}
