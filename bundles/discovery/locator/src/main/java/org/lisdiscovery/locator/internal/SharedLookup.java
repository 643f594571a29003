package org.lisdiscovery.locator.internal;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.locator.internal.search.LisSearch;
import org.lisdiscovery.locator.internal.search.SearchResult;

/**
 * A search that any number of calls may wait for. The first call to wait starts it.
 *
 * @param settled completes once the result has been stored, so that a waiting call finds the cache up to date
 */
record SharedLookup(LisSearch search, CompletableFuture<SearchResult> settled, Timeouts timeouts) {
    /** Returns the search's report, or its report so far when the limit is reached or the locator stops. */
    CompletableFuture<Report> await(Duration limit) {
        return timeouts.call(limit, () -> {
                    search.advance();
                    return settled;
                })
                .handle((result, failure) -> failure == null ? result.report() : unfinished(Failures.unwrap(failure)));
    }

    private Report unfinished(Throwable cause) {
        Report soFar = search.soFar().report();
        String reason = cause instanceof TimeoutException
                ? "the time was up before the lookup ended"
                : timeouts.isClosed() ? "the locator was stopped" : "the lookup failed: " + Failures.describe(cause);
        Step.Status status = soFar.outcome() == Outcome.TIMED_OUT ? Step.Status.FAILED : Step.Status.WARNING;
        return soFar.toBuilder()
                .step(new Step("deadline", soFar.target().toString(), status, reason))
                .build();
    }

    boolean isRunning() {
        return !settled.isDone();
    }
}
