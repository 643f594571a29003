package org.lisdiscovery.locator.internal.search;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.held.HeldAnswer;
import org.lisdiscovery.held.HeldQuery;

/** Sends a search's HELD requests. */
@FunctionalInterface
public interface HeldRequester {
    CompletableFuture<HeldAnswer> ask(HeldQuery query, Deadline deadline);

    /** Returns a requester that reports each {@code notLocatable} at once, without waiting for the search to end. */
    default HeldRequester onNotLocatable(Consumer<HeldQuery> listener) {
        return (query, deadline) -> ask(query, deadline).thenApply(answer -> {
            if (answer.status() == HeldAnswer.Status.NOT_LOCATABLE) {
                listener.accept(query);
            }
            return answer;
        });
    }
}
