package org.lisdiscovery.locator.internal.search;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.net.InetAddress;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.held.HeldQuery;

/** Remembers which LISs have said {@code notLocatable} about which targets. */
final class NotLocatableCache {
    private static final int MAX_TARGETS = 10_000;
    private static final int MAX_PER_TARGET = 2 * SearchQueries.MAX_REQUESTS;

    /** Each target's denials, the latest first. */
    private final Cache<CallerKey, List<Denial>> byTarget = Caffeine.newBuilder()
            .maximumSize(MAX_TARGETS)
            .executor(Runnable::run)
            .build();

    boolean covers(HeldQuery query, Instant now) {
        List<Denial> denials = byTarget.getIfPresent(CallerKey.of(query.target()));
        return denials != null && denials.stream().anyMatch(denial -> denial.isOf(query) && now.isBefore(denial.until));
    }

    void add(HeldQuery query, Instant until) {
        byTarget.asMap()
                .merge(
                        CallerKey.of(query.target()),
                        List.of(new Denial(query.lis(), query.target(), query.via(), until)),
                        (earlier, latest) -> Stream.concat(
                                        latest.stream(), earlier.stream().filter(denial -> !denial.isOf(query)))
                                .limit(MAX_PER_TARGET)
                                .toList());
    }

    /** Returns whether a LIS has said {@code notLocatable} about another user at this caller's address and port. */
    boolean concernOtherUser(Target caller) {
        List<Denial> denials = byTarget.getIfPresent(CallerKey.of(caller));
        return denials != null && denials.stream().anyMatch(denial -> CallerKey.isOtherUser(denial.target, caller));
    }

    void forget(CallerKey key) {
        byTarget.invalidate(key);
    }

    /** RFC 5986 §2 allows asking again on another interface. */
    private record Denial(URI lis, Target target, Optional<InetAddress> via, Instant until) {
        boolean isOf(HeldQuery query) {
            return lis.equals(query.lis()) && target.equals(query.target()) && via.equals(query.via());
        }
    }
}
