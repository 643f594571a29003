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
import org.lisdiscovery.locator.internal.walk.Asker;
import org.lisdiscovery.locator.internal.walk.CallerKey;
import org.lisdiscovery.locator.internal.walk.Ending;
import org.lisdiscovery.locator.internal.walk.Plan;
import org.lisdiscovery.locator.internal.walk.Walk;

/**
 * Third-party lookups (RFC 6155), cached by address, port and transport, because carrier NAT shares addresses. A cached
 * location or a running lookup serves only the user whom it was for, because addresses change hands.
 */
final class CallerLookups {
    private static final Duration PROVISIONAL = Duration.ofSeconds(5);
    private static final int CHARS_PER_ENTRY = 4096;

    private final Machinery machinery;
    private final ListedNetworks listedNetworks;
    /** The lookups that will fill the cache. One that is taken out of here still answers those who wait for it. */
    private final Map<CallerKey, Flight> inFlight = new ConcurrentHashMap<>();

    private final Cache<CallerKey, Kept> cache;

    CallerLookups(Machinery machinery, ListedNetworks listedNetworks) {
        this.listedNetworks = listedNetworks;
        this.machinery = machinery;
        // With a scheduler, a location leaves memory when its time is up, even if no other call comes.
        Scheduler scheduler =
                (executor, task, delay, unit) -> machinery.alarms().set(Duration.ofNanos(unit.toNanos(delay)), task);
        this.cache = Caffeine.newBuilder()
                .maximumWeight(1)
                .weigher((CallerKey key, Kept kept) -> 1 + documentLength(kept) / CHARS_PER_ENTRY)
                .expireAfter(Expiry.writing((CallerKey key, Kept kept) -> kept.wholeFor()))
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
        machinery.gate().forget();
        cache.invalidateAll();
    }

    /** Locates a caller within its own limit, or else within the configured deadline. */
    CompletableFuture<Report> locate(Target caller, Allowance time, LocatorSettings settings) {
        forgetOtherUser(caller);
        boolean cached = !settings.cacheTime().isZero();
        Call call = new Call(machinery, () -> cached ? keptFor(caller) : Optional.empty(), time, settings);
        return call.fromCache().orElseGet(() -> ask(caller, call, settings));
    }

    CompletableFuture<Report> discover(Target caller, Duration limit, LocatorSettings settings) {
        forgetOtherUser(caller);
        Optional<Report> refusal = machinery.admission().enter(caller, false, settings);
        if (refusal.isPresent()) {
            return CompletableFuture.completedFuture(refusal.get());
        }
        Lookup lookup = Lookup.of(
                machinery.walk(caller, plan(caller, settings), Optional.empty(), limit, settings),
                ending -> machinery.admission().leave(caller));
        return machinery.waits().await(lookup, limit);
    }

    private Optional<Kept> keptFor(Target caller) {
        return Optional.ofNullable(cache.getIfPresent(CallerKey.of(caller)))
                .filter(kept -> kept.report().target().equals(caller));
    }

    /** Drops all that is known about an address and port if it was learnt while another user was there. */
    private void forgetOtherUser(Target caller) {
        if (caller.user().isEmpty()) {
            return;
        }
        CallerKey key = CallerKey.of(caller);
        Flight flight = inFlight.get(key);
        Kept kept = cache.getIfPresent(key);
        if ((flight != null && CallerKey.isOtherUser(flight.caller(), caller))
                || (kept != null && CallerKey.isOtherUser(kept.report().target(), caller))
                || machinery.gate().knowsOtherUser(caller)) {
            for (CallerKey stale : List.of(key, key.anonymous())) {
                // In this order, so that a lookup which is ending cannot fill the cache afterwards.
                inFlight.remove(stale);
                cache.invalidate(stale);
                machinery.gate().forget(stale);
            }
        }
    }

    private CompletableFuture<Report> ask(Target caller, Call call, LocatorSettings settings) {
        boolean shared = !settings.cacheTime().isZero();
        CallerKey key = CallerKey.of(caller);
        Flight running = shared ? inFlight.get(key) : null;
        if (running != null && running.caller().equals(caller)) {
            return call.await(running.lookup());
        }
        Optional<Report> refusal = machinery.admission().enter(caller, true, settings);
        if (refusal.isPresent()) {
            return CompletableFuture.completedFuture(call.orKept(refusal.get()));
        }
        // A caller's move cannot be seen from here; it is taken to stay for as long as its location is.
        Asker asker = machinery
                .gate()
                .asker(settings.lisTimeout(), settings.cacheTime())
                .onNotLocatable(query -> disown(caller, query.lis()));
        Walk walk = machinery.walk(caller, plan(caller, settings), Optional.of(asker), call.limit(), settings);
        Flight own = new Flight(caller, Lookup.of(walk, ending -> settle(key, walk, ending, settings)));
        Flight chosen = shared
                ? inFlight.merge(key, own, (rival, mine) -> rival.caller().equals(caller) ? rival : mine)
                : own;
        if (!chosen.equals(own)) {
            machinery.admission().leave(caller);
        }
        return call.await(chosen.lookup());
    }

    private void settle(CallerKey key, Walk walk, Ending ending, LocatorSettings settings) {
        inFlight.computeIfPresent(key, (same, flight) -> {
            if (!flight.lookup().walk().equals(walk)) {
                return flight;
            }
            keep(key, ending, settings);
            return null;
        });
        machinery.admission().leave(key.source());
    }

    private void keep(CallerKey key, Ending ending, LocatorSettings settings) {
        Duration maxAge =
                ending.provisional() ? Durations.min(PROVISIONAL, settings.cacheTime()) : settings.cacheTime();
        if (ending.report().location().isPresent()) {
            // Even one that cannot be kept supersedes the old one.
            Kept.of(ending.report(), machinery.clock().instant(), maxAge)
                    .ifPresentOrElse(kept -> cache.put(key, kept), () -> cache.invalidate(key));
        }
    }

    private void disown(Target caller, URI lis) {
        cache.asMap()
                .computeIfPresent(
                        CallerKey.of(caller),
                        (key, kept) -> kept.cameFrom(lis)
                                        && !CallerKey.isOtherUser(kept.report().target(), caller)
                                ? null
                                : kept);
    }

    private Plan plan(Target caller, LocatorSettings settings) {
        InetAddress address = caller.address().orElseThrow();
        return CallerPlan.of(address, listedNetworks.lisFor(IpAddresses.plain(address)), settings);
    }

    private static int documentLength(Kept kept) {
        return kept.report()
                .location()
                .flatMap(Location::value)
                .map(value -> value.pidf().length())
                .orElse(0);
    }

    private record Flight(Target caller, Lookup lookup) {}
}
