package org.lisdiscovery.server.internal;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicBoolean;
import org.lisdiscovery.common.net.Network;

/** Gives each source a minute's worth of requests, which refills evenly. Thread-safe. */
final class SourceRateLimiter {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final int MAX_SOURCES = 100_000;

    private final InstantSource clock;

    /** When each source's allowance is whole again. A source that is forgotten to make room starts afresh. */
    private final Cache<Network, Instant> refilled = Caffeine.newBuilder()
            .maximumSize(MAX_SOURCES)
            .expireAfterWrite(MINUTE)
            .executor(Runnable::run)
            .build();

    SourceRateLimiter(InstantSource clock) {
        this.clock = clock;
    }

    /** Returns the addresses that count as one source. A home usually has a whole IPv6 /56. */
    static Network sourceOf(InetAddress address) {
        return new Network(address, address instanceof Inet4Address ? 32 : 56);
    }

    /** Counts a request, and returns whether it is within the limit. */
    boolean admits(InetAddress address, int perMinute) {
        Instant now = clock.instant();
        Instant latest = now.plus(MINUTE);
        AtomicBoolean admitted = new AtomicBoolean();
        refilled.asMap().compute(sourceOf(address), (source, due) -> {
            // No time is more than a minute ahead, unless the clock has been set back.
            Instant from = due == null || due.isBefore(now) || due.isAfter(latest.plusSeconds(1)) ? now : due;
            Instant next = from.plusNanos(MINUTE.toNanos() / perMinute);
            admitted.set(!next.isAfter(latest));
            return admitted.get() ? next : from;
        });
        return admitted.get();
    }
}
