package org.lisdiscovery.locator.internal.walk;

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

/** Stands before the HELD client, and spares a LIS that has disowned the target or that keeps failing. */
public final class LisGate {
    private static final int MAX_ENTRIES = 10_000;

    private final Held held;
    private final InstantSource clock;
    private final Cache<Path, Breaker> breakers = bounded();
    private volatile Denials disowned = new Denials();

    public LisGate(Held held, InstantSource clock) {
        this.held = held;
        this.clock = clock;
    }

    /**
     * Returns an asker that goes through this gate.
     *
     * @param timeout for one request
     * @param attachment how long a target is taken to stay attached as it is, unless it is seen to move
     */
    public Asker asker(Duration timeout, Duration attachment) {
        return (query, deadline) -> {
            Denials denials = disowned;
            if (denials.covers(query, clock.instant())) {
                return skip(query, HeldAnswer.Status.NOT_LOCATABLE, "it has said notLocatable about this target");
            }
            if (deadline.hasPassed()) {
                return skip(query, HeldAnswer.Status.FAILED, "no time is left");
            }
            Breaker breaker = breakers.get(new Path(query.lis(), query.reach(), query.via()), path -> new Breaker());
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

    /** Gives every LIS a new chance, even one whose {@code notLocatable} is still on its way. */
    public void forget() {
        disowned = new Denials();
        breakers.invalidateAll();
    }

    /** Gives every LIS a new chance for one address and port. */
    public void forget(CallerKey key) {
        disowned.forget(key);
    }

    /** Returns whether a LIS has disowned another user at this caller's address and port. */
    public boolean knowsOtherUser(Target caller) {
        return disowned.concernOtherUser(caller);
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

    /** With the reach, so that requests which the address guard refuses do not count against those it allows. */
    private record Path(URI lis, Reach reach, Optional<InetAddress> via) {}
}
