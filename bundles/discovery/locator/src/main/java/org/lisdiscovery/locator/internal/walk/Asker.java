package org.lisdiscovery.locator.internal.walk;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.held.HeldAnswer;
import org.lisdiscovery.held.HeldQuery;

/** What a walk does with a LIS that it has found. */
@FunctionalInterface
public interface Asker {
    CompletableFuture<HeldAnswer> ask(HeldQuery query, Deadline deadline);

    /** Returns an asker that tells of a LIS that disowns the target at once, however long the walk goes on. */
    default Asker onNotLocatable(Consumer<HeldQuery> listener) {
        return (query, deadline) -> ask(query, deadline).thenApply(answer -> {
            if (answer.status() == HeldAnswer.Status.NOT_LOCATABLE) {
                listener.accept(query);
            }
            return answer;
        });
    }
}
