package org.lisdiscovery.lost.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.lisdiscovery.common.concurrent.Timeouts;

/** Tries choices in order. If one has no result after {@code headStart}, the next starts while the first goes on. */
record StaggeredAttempts(Timeouts timeouts, Duration headStart) {
    /** Returns the first result that any attempt gives, or nothing once all have ended without one. */
    <A, R> CompletableFuture<Optional<R>> first(List<A> choices, Function<A, CompletableFuture<Optional<R>>> attempt) {
        if (choices.isEmpty() || timeouts.isClosed()) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        CompletableFuture<Optional<R>> head = attempt.apply(choices.get(0));
        if (choices.size() == 1) {
            return head;
        }
        CompletableFuture<Optional<R>> rest = timeouts.await(headStart, head)
                .handle((result, failure) -> true)
                .thenCompose(over -> head.getNow(Optional.empty()).isPresent()
                        ? head
                        : first(choices.subList(1, choices.size()), attempt));
        return orElse(head, rest).applyToEither(orElse(rest, head), Function.identity());
    }

    private static <R> CompletableFuture<Optional<R>> orElse(
            CompletableFuture<Optional<R>> one, CompletableFuture<Optional<R>> other) {
        return one.thenCompose(result -> result.isPresent() ? one : other);
    }
}
