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

/** Remembers the gateways that have refused. Each is not asked again for the lifetime of its error (RFC 6887 §8.3). */
final class RefusalCache {
    /** A lower limit is needed, because miniupnpd gives its long-lived errors a lifetime of zero. */
    private static final Duration SHORTEST = Duration.ofSeconds(30);
    /**
     * §7.4 recommends this for long-lived errors. A longer time could silence another network's gateway that has the
     * same address.
     */
    private static final Duration LONGEST = Duration.ofMinutes(30);

    private final InstantSource clock;
    private final Map<Gateway, Refusal> byGateway = new ConcurrentHashMap<>();

    RefusalCache(InstantSource clock) {
        this.clock = clock;
    }

    void add(Gateway gateway, MapCodec.Refused refused) {
        Duration lifetime = Collections.min(List.of(LONGEST, Collections.max(List.of(SHORTEST, refused.lifetime()))));
        Instant now = clock.instant();
        byGateway.put(gateway, new Refusal(refused.reason(), now, now.plus(lifetime)));
    }

    /** Forgets the refusals of all other gateways: this host has left their networks. */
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
