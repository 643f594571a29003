package org.lisdiscovery.locator.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.Network;

/** Limits the lookups in flight, overall and for each source address. */
final class LookupLimiter {
    // Guarded by this.
    private final Map<Optional<Network>, Integer> byOrigin = new HashMap<>();
    private int total;

    /**
     * Takes a permit, to be given back with {@link #release}.
     *
     * @param forCall false for discovery, which leaves half of the permits to calls
     * @return the refusal, if no permit is left
     */
    synchronized Optional<Report> acquire(Target target, boolean forCall, LocatorSettings settings) {
        int share = forCall ? 1 : 2;
        if (total * share >= settings.maxLookups()) {
            return Optional.of(refusal(target, total + " lookups are under way", "max.lookups"));
        }
        Optional<Network> origin = origin(target);
        int own = byOrigin.getOrDefault(origin, 0);
        if (own * share >= settings.maxLookupsPerAddress()) {
            return Optional.of(
                    refusal(target, own + " lookups are under way for this address", "max.lookups.per.address"));
        }
        total++;
        byOrigin.put(origin, own + 1);
        return Optional.empty();
    }

    synchronized int inFlight() {
        return total;
    }

    synchronized void release(Target target) {
        total--;
        byOrigin.computeIfPresent(origin(target), (origin, own) -> own == 1 ? null : own - 1);
    }

    private static Optional<Network> origin(Target target) {
        return target.address().map(Network::ofSubscriber);
    }

    private static Report refusal(Target target, String reason, String key) {
        return Report.builder(target, Outcome.NOT_TRIED)
                .step(new Step("limit", target.toString(), Step.Status.SKIPPED, "no lookup: " + reason))
                .advice("Too many lookups are under way. If this is real load and not a hanging server, raise " + key
                        + " in " + LocatorConfig.PID + ".")
                .build();
    }
}
