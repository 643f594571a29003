package org.lisdiscovery.locator.internal.walk;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Stopwatch;

/** A question that is out, and for how long the leads behind it wait for its answer. */
final class Pending<T> {
    private final CompletableFuture<T> future;
    private final Deadline patience;
    private final Stopwatch stopwatch = new Stopwatch();

    Pending(CompletableFuture<T> future, Duration patience) {
        this.future = future;
        this.patience = Deadline.after(patience);
    }

    Optional<T> answer() {
        return future.isDone() ? Optional.of(future.join()) : Optional.empty();
    }

    Deadline patience() {
        return patience;
    }

    Step unanswered(String step, String subject) {
        return new Step(step, subject, Step.Status.FAILED, "no answer", stopwatch.elapsed());
    }
}
