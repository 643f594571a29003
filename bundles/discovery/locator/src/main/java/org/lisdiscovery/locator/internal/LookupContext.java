package org.lisdiscovery.locator.internal;

import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import java.util.function.Consumer;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.ddds.Ddds;
import org.lisdiscovery.locator.internal.search.HeldRequester;
import org.lisdiscovery.locator.internal.search.LisGate;
import org.lisdiscovery.locator.internal.search.LisSearch;
import org.lisdiscovery.locator.internal.search.SearchOrder;
import org.lisdiscovery.locator.internal.search.SearchQueries;
import org.lisdiscovery.locator.internal.search.SearchResult;

/** The services that {@link CallerLocator} and {@link HostLocator} share. */
record LookupContext(Ddds ddds, LisGate gate, LookupLimiter limiter, Timeouts timeouts, InstantSource clock) {
    /**
     * Prepares a search, which does not start yet.
     *
     * @param limit how long the first call will wait for it
     */
    LisSearch search(
            Target target,
            SearchOrder order,
            Optional<HeldRequester> requester,
            Duration limit,
            LocatorSettings settings) {
        Deadline end = Deadline.after(settings.lookupTime(limit));
        return new LisSearch(order, new SearchQueries(target, ddds, requester, end, limit), timeouts);
    }

    /** Returns a lookup that gives the search's result to {@code store} before any waiting call sees it. */
    SharedLookup lookup(LisSearch search, Consumer<SearchResult> store) {
        return new SharedLookup(
                search,
                search.result().thenApply(result -> {
                    store.accept(result);
                    return result;
                }),
                timeouts);
    }
}
