package org.lisdiscovery.locator.internal;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import com.github.benmanes.caffeine.cache.Scheduler;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.locator.internal.walk.Asker;
import org.lisdiscovery.locator.internal.walk.Ending;
import org.lisdiscovery.locator.internal.walk.Plan;

/** Third-party lookups (RFC 6155), cached by address, port and transport, because carrier NAT shares addresses. */
final class CallerLookups {
    private static final Duration PROVISIONAL = Duration.ofSeconds(5);
    private static final int CHARS_PER_ENTRY = 4096;

    private final Machinery machinery;
    private final Map<Target, Lookup> inFlight = new ConcurrentHashMap<>();
    private final Cache<Target, Kept> cache;

    CallerLookups(Machinery machinery) {
        this.machinery = machinery;
        // With a scheduler, a location leaves memory when its time is up, even if no other call comes.
        Scheduler scheduler =
                (executor, task, delay, unit) -> machinery.alarms().set(Duration.ofNanos(unit.toNanos(delay)), task);
        this.cache = Caffeine.newBuilder()
                .maximumWeight(1)
                .weigher((Target target, Kept kept) -> 1 + documentLength(kept) / CHARS_PER_ENTRY)
                .expireAfter(Expiry.writing((Target target, Kept kept) -> kept.wholeFor()))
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
        cache.invalidateAll();
    }

    /** Locates a caller within its own limit, or else within the configured deadline. */
    CompletableFuture<Report> locate(Target caller, Allowance time, LocatorSettings settings) {
        boolean cached = !settings.cacheTime().isZero();
        Call call = new Call(
                machinery, () -> Optional.ofNullable(cached ? cache.getIfPresent(caller) : null), time, settings);
        return call.fromCache().orElseGet(() -> ask(caller, call, settings));
    }

    CompletableFuture<Report> discover(Target caller, Duration limit, LocatorSettings settings) {
        Optional<Report> refusal = machinery.admission().enter(caller, false, settings);
        if (refusal.isPresent()) {
            return CompletableFuture.completedFuture(refusal.get());
        }
        Lookup lookup = Lookup.of(
                machinery.walk(caller, plan(caller, settings), Optional.empty(), limit, settings),
                ending -> machinery.admission().leave(caller));
        return machinery.waits().await(lookup, limit);
    }

    private CompletableFuture<Report> ask(Target caller, Call call, LocatorSettings settings) {
        boolean shared = !settings.cacheTime().isZero();
        Lookup running = shared ? inFlight.get(caller) : null;
        if (running != null) {
            return call.await(running);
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
        Lookup lookup = Lookup.of(
                machinery.walk(caller, plan(caller, settings), Optional.of(asker), call.limit(), settings),
                ending -> settle(caller, ending, settings));
        Lookup rival = shared ? inFlight.putIfAbsent(caller, lookup) : null;
        if (rival != null) {
            machinery.admission().leave(caller);
            return call.await(rival);
        }
        return call.await(lookup);
    }

    private void settle(Target caller, Ending ending, LocatorSettings settings) {
        Duration maxAge =
                ending.provisional() ? Durations.min(PROVISIONAL, settings.cacheTime()) : settings.cacheTime();
        if (ending.report().location().isPresent() && !settings.cacheTime().isZero()) {
            // Even one that cannot be kept supersedes the old one.
            Kept.of(ending.report(), machinery.clock().instant(), maxAge)
                    .ifPresentOrElse(kept -> cache.put(caller, kept), () -> cache.invalidate(caller));
        }
        inFlight.remove(caller);
        machinery.admission().leave(caller);
    }

    private void disown(Target caller, URI lis) {
        cache.asMap().computeIfPresent(caller, (key, kept) -> kept.cameFrom(lis) ? null : kept);
    }

    private static Plan plan(Target caller, LocatorSettings settings) {
        return CallerPlan.of(
                caller.address().orElseThrow(), settings.discovery().rules().privateNames());
    }

    private static int documentLength(Kept kept) {
        return kept.report()
                .location()
                .flatMap(Location::value)
                .map(value -> value.pidf().length())
                .orElse(0);
    }
}
