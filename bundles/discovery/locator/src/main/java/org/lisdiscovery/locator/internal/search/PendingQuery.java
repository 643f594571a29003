package org.lisdiscovery.locator.internal.search;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Stopwatch;

/** A DNS query or HELD request that has been sent, with its age. */
final class PendingQuery<T> {
    private final CompletableFuture<T> future;
    private final Stopwatch stopwatch = new Stopwatch();

    PendingQuery(CompletableFuture<T> future) {
        this.future = future;
    }

    Optional<T> answer() {
        return future.isDone() ? Optional.of(future.join()) : Optional.empty();
    }

    Duration age() {
        return stopwatch.elapsed();
    }

    Step unanswered(String step, String subject) {
        return new Step(step, subject, Step.Status.FAILED, "no answer", age());
    }
}
