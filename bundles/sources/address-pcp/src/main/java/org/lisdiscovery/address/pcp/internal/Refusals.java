package org.lisdiscovery.address.pcp.internal;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.lisdiscovery.gateway.Gateway;

/** The gateways that have refused, each of which is left alone for the lifetime of its error (RFC 6887 §8.3). */
final class Refusals {
    /** miniupnpd gives its lasting errors a lifetime of zero. */
    private static final Duration SHORTEST = Duration.ofSeconds(30);
    /** What §7.4 recommends for lasting errors. Another network's gateway may well have the same address. */
    private static final Duration LONGEST = Duration.ofMinutes(30);

    private final InstantSource clock;
    private final Map<Gateway, Refusal> byGateway = new ConcurrentHashMap<>();

    Refusals(InstantSource clock) {
        this.clock = clock;
    }

    void add(Gateway gateway, MapCodec.Refused refused) {
        Duration lifetime = Collections.min(List.of(LONGEST, Collections.max(List.of(SHORTEST, refused.lifetime()))));
        Instant now = clock.instant();
        byGateway.put(gateway, new Refusal(refused.reason(), now, now.plus(lifetime)));
    }

    /** Forgets the gateways that this host has left. */
    void keepOnly(List<Gateway> gateways) {
        byGateway.keySet().retainAll(gateways);
    }

    /** Returns why the gateway may not be asked yet. */
    Optional<String> standing(Gateway gateway) {
        Instant now = clock.instant();
        return Optional.ofNullable(byGateway.get(gateway))
                .filter(refusal -> !now.isBefore(refusal.from()) && now.isBefore(refusal.until()))
                .map(refusal -> "not asked for another "
                        + Duration.between(now, refusal.until()).plusMillis(999).toSeconds() + " s; it "
                        + refusal.reason());
    }

    private record Refusal(String reason, Instant from, Instant until) {}
}
