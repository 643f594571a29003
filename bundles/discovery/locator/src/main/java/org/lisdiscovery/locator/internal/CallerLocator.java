package org.lisdiscovery.locator.internal;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import com.github.benmanes.caffeine.cache.Scheduler;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.locator.internal.search.CallerKey;
import org.lisdiscovery.locator.internal.search.HeldRequester;
import org.lisdiscovery.locator.internal.search.LisSearch;
import org.lisdiscovery.locator.internal.search.SearchOrder;
import org.lisdiscovery.locator.internal.search.SearchResult;

/**
 * Locates callers by third-party requests (RFC 6155). Locations are cached by address, port and transport, because
 * carrier NAT shares addresses. A cached location or a running lookup serves only a target with the same user and other
 * details, because addresses change hands and phones move.
 */
final class CallerLocator {
    private static final Duration PROVISIONAL = Duration.ofSeconds(5);
    private static final int CHARS_PER_ENTRY = 4096;

    private final LookupContext context;
    private final ListedNetworks listedNetworks;
    /** The lookups that will fill the cache. A lookup that is removed from here still answers the calls that wait. */
    private final Map<CallerKey, LookupInFlight> inFlight = new ConcurrentHashMap<>();

    private final Cache<CallerKey, CachedLocation> cache;

    CallerLocator(LookupContext context, ListedNetworks listedNetworks) {
        this.listedNetworks = listedNetworks;
        this.context = context;
        // With a scheduler, a location leaves memory when its time is up, even if no other call comes.
        Scheduler scheduler = (executor, task, delay, unit) ->
                context.timeouts().schedule(Duration.ofNanos(unit.toNanos(delay)), task);
        this.cache = Caffeine.newBuilder()
                .maximumWeight(1)
                .weigher((CallerKey key, CachedLocation cached) -> 1 + documentLength(cached) / CHARS_PER_ENTRY)
                .expireAfter(Expiry.writing((CallerKey key, CachedLocation cached) -> cached.timeToLive()))
                .executor(Runnable::run)
                .scheduler(scheduler)
                .build();
    }

    void configure(LocatorSettings settings) {
        cache.policy().eviction().orElseThrow().setMaximum(settings.cacheEntries());
        forget();
    }

    long size() {
        return cache.estimatedSize();
    }

    void forget() {
        inFlight.clear();
        context.gate().forget();
        cache.invalidateAll();
    }

    /** Locates a caller within the budget's limit, or else within the configured deadline. */
    CompletableFuture<Report> locate(Target caller, TimeBudget time, LocatorSettings settings) {
        forgetOtherUser(caller);
        boolean caching = !settings.cacheTime().isZero();
        WaitingCall call =
                new WaitingCall(context, () -> caching ? cachedFor(caller) : Optional.empty(), time, settings);
        return call.fromCache().orElseGet(() -> ask(caller, call, settings));
    }

    CompletableFuture<Report> discover(Target caller, Duration limit, LocatorSettings settings) {
        forgetOtherUser(caller);
        Optional<Report> refusal = context.limiter().acquire(caller, false, settings);
        if (refusal.isPresent()) {
            return CompletableFuture.completedFuture(refusal.get());
        }
        SharedLookup lookup = context.lookup(
                context.search(caller, order(caller, settings), Optional.empty(), limit, settings),
                result -> context.limiter().release(caller));
        return lookup.await(limit);
    }

    private Optional<CachedLocation> cachedFor(Target caller) {
        return Optional.ofNullable(cache.getIfPresent(CallerKey.of(caller)))
                .filter(cached -> cached.report().target().equals(caller));
    }

    /** Drops all that is known about an address and port if it was learnt while another user was there. */
    private void forgetOtherUser(Target caller) {
        if (caller.user().isEmpty()) {
            return;
        }
        CallerKey key = CallerKey.of(caller);
        LookupInFlight flight = inFlight.get(key);
        CachedLocation cached = cache.getIfPresent(key);
        if ((flight != null && CallerKey.isOtherUser(flight.caller(), caller))
                || (cached != null && CallerKey.isOtherUser(cached.report().target(), caller))
                || context.gate().knowsOtherUser(caller)) {
            for (CallerKey stale : List.of(key, key.anonymous())) {
                // In this order, so that a lookup which is ending cannot fill the cache afterwards.
                inFlight.remove(stale);
                cache.invalidate(stale);
                context.gate().forget(stale);
            }
        }
    }

    private CompletableFuture<Report> ask(Target caller, WaitingCall call, LocatorSettings settings) {
        boolean shared = !settings.cacheTime().isZero();
        CallerKey key = CallerKey.of(caller);
        LookupInFlight running = shared ? inFlight.get(key) : null;
        if (running != null && running.caller().equals(caller)) {
            return call.await(running.lookup());
        }
        Optional<Report> refusal = context.limiter().acquire(caller, true, settings);
        if (refusal.isPresent()) {
            return CompletableFuture.completedFuture(call.orCached(refusal.get()));
        }
        // A caller's move cannot be seen from here, so a notLocatable is believed for as long as a location would be.
        HeldRequester requester = context.gate()
                .requester(settings.lisTimeout(), settings.cacheTime())
                .onNotLocatable(query -> notLocatable(caller, query.lis()));
        LisSearch search =
                context.search(caller, order(caller, settings), Optional.of(requester), call.limit(), settings);
        LookupInFlight own =
                new LookupInFlight(caller, context.lookup(search, result -> settle(key, search, result, settings)));
        LookupInFlight chosen = shared
                ? inFlight.merge(key, own, (rival, mine) -> rival.caller().equals(caller) ? rival : mine)
                : own;
        if (!chosen.equals(own)) {
            context.limiter().release(caller);
        }
        return call.await(chosen.lookup());
    }

    private void settle(CallerKey key, LisSearch search, SearchResult result, LocatorSettings settings) {
        inFlight.computeIfPresent(key, (same, flight) -> {
            if (!flight.lookup().search().equals(search)) {
                return flight;
            }
            store(key, result, settings);
            return null;
        });
        context.limiter().release(key.source());
    }

    private void store(CallerKey key, SearchResult result, LocatorSettings settings) {
        Duration maxAge =
                result.provisional() ? Durations.min(PROVISIONAL, settings.cacheTime()) : settings.cacheTime();
        if (result.report().location().isPresent()) {
            // A new location replaces the cached one, even if the new one must not be cached.
            CachedLocation.of(result.report(), context.clock().instant(), maxAge)
                    .ifPresentOrElse(cached -> cache.put(key, cached), () -> cache.invalidate(key));
        }
    }

    private void notLocatable(Target caller, URI lis) {
        cache.asMap()
                .computeIfPresent(
                        CallerKey.of(caller),
                        (key, cached) -> cached.cameFrom(lis)
                                        && !CallerKey.isOtherUser(
                                                cached.report().target(), caller)
                                ? null
                                : cached);
    }

    private SearchOrder order(Target caller, LocatorSettings settings) {
        InetAddress address = caller.address().orElseThrow();
        return CallerSearchOrder.of(address, listedNetworks.lisFor(IpAddresses.plain(address)), settings);
    }

    private static int documentLength(CachedLocation cached) {
        return cached.report()
                .location()
                .flatMap(Location::value)
                .map(value -> value.pidf().length())
                .orElse(0);
    }

    private record LookupInFlight(Target caller, SharedLookup lookup) {}
}
