package org.lisdiscovery.locator.internal.walk;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Stopwatch;

/** A question that is out, and for how long. */
final class Pending<T> {
    private final CompletableFuture<T> future;
    private final Stopwatch stopwatch = new Stopwatch();

    Pending(CompletableFuture<T> future) {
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
