package org.lisdiscovery.locator.internal.search;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.held.Held;
import org.lisdiscovery.held.HeldAnswer;
import org.lisdiscovery.held.HeldQuery;
import org.lisdiscovery.http.Reach;

/** Holds back HELD requests to a LIS that has said {@code notLocatable} about the target, or that keeps failing. */
public final class LisGate {
    private static final int MAX_ENTRIES = 10_000;

    private final Held held;
    private final InstantSource clock;
    private final Cache<Path, CircuitBreaker> breakers = bounded();
    private volatile NotLocatableCache notLocatable = new NotLocatableCache();

    public LisGate(Held held, InstantSource clock) {
        this.held = held;
        this.clock = clock;
    }

    /**
     * Returns a requester that goes through this gate.
     *
     * @param timeout for one request
     * @param attachment how long a {@code notLocatable} is believed, unless the target is seen to move
     */
    public HeldRequester requester(Duration timeout, Duration attachment) {
        return (query, deadline) -> {
            NotLocatableCache denials = notLocatable;
            if (denials.covers(query, clock.instant())) {
                return skip(query, HeldAnswer.Status.NOT_LOCATABLE, "it has said notLocatable about this target");
            }
            if (deadline.hasPassed()) {
                return skip(query, HeldAnswer.Status.FAILED, "no time is left");
            }
            CircuitBreaker breaker =
                    breakers.get(new Path(query.lis(), query.reach(), query.via()), path -> new CircuitBreaker());
            if (!breaker.admit(clock.instant())) {
                return skip(query, HeldAnswer.Status.FAILED, "it keeps failing, and is tried again in a few seconds");
            }
            boolean hadItsTime = deadline.remaining().compareTo(timeout) >= 0;
            return held.request(query, deadline.atMost(timeout)).thenApply(answer -> {
                boolean alive = answer.status() != HeldAnswer.Status.FAILED;
                if (alive || hadItsTime) {
                    breaker.record(query.target(), alive, clock.instant());
                }
                if (answer.status() == HeldAnswer.Status.NOT_LOCATABLE) {
                    denials.add(query, clock.instant().plus(attachment));
                }
                return answer;
            });
        };
    }

    /** Forgets every failure and {@code notLocatable}, including the answers to requests that are still open. */
    public void forget() {
        notLocatable = new NotLocatableCache();
        breakers.invalidateAll();
    }

    /** Forgets each {@code notLocatable} about one address and port. */
    public void forget(CallerKey key) {
        notLocatable.forget(key);
    }

    /** Returns whether a LIS has said {@code notLocatable} about another user at this caller's address and port. */
    public boolean knowsOtherUser(Target caller) {
        return notLocatable.concernOtherUser(caller);
    }

    static HeldAnswer unasked(HeldQuery query, HeldAnswer.Status status, Step.Status shown, String reason) {
        Step step = new Step("held", query.lis().toString(), shown, reason);
        return new HeldAnswer(status, Optional.empty(), Optional.empty(), List.of(step));
    }

    private static CompletableFuture<HeldAnswer> skip(HeldQuery query, HeldAnswer.Status status, String reason) {
        return CompletableFuture.completedFuture(unasked(query, status, Step.Status.SKIPPED, "not asked: " + reason));
    }

    private static <K, V> Cache<K, V> bounded() {
        return Caffeine.newBuilder()
                .maximumSize(MAX_ENTRIES)
                .executor(Runnable::run)
                .build();
    }

    /** A breaker's key. It includes the reach, so requests that the address guard refuses do not block allowed ones. */
    private record Path(URI lis, Reach reach, Optional<InetAddress> via) {}
}
