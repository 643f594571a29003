package org.lisdiscovery.locator.internal;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.lisdiscovery.locator.internal.walk.Ending;
import org.lisdiscovery.locator.internal.walk.Walk;

/**
 * A walk together with the bookkeeping after it. Nothing happens until somebody {@linkplain Waits waits} for it.
 *
 * @param settled completes once the ending has been taken into account, so that a waiter finds the cache up to date
 */
record Lookup(Walk walk, CompletableFuture<Ending> settled) {
    static Lookup of(Walk walk, Consumer<Ending> bookkeeping) {
        return new Lookup(walk, walk.ending().thenApply(ending -> {
            bookkeeping.accept(ending);
            return ending;
        }));
    }

    boolean isRunning() {
        return !settled.isDone();
    }
}
