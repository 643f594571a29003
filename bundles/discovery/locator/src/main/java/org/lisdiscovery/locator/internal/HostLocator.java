package org.lisdiscovery.locator.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.locator.internal.search.HeldRequester;
import org.lisdiscovery.locator.internal.search.LisCandidate;
import org.lisdiscovery.locator.internal.search.SearchResult;
import org.lisdiscovery.locator.internal.source.HostSearchOrder;
import org.lisdiscovery.locator.internal.source.HostSources;
import org.lisdiscovery.locator.internal.source.SourcePoll;
import org.slf4j.Logger;

/** Locates this host (RFC 7216). A refresh asks the verified LIS directly; a discovery asks the sources first. */
final class HostLocator {
    private static final Logger LOG = Logs.getLogger(HostLocator.class);
    private static final Target HOST = Target.thisHost();

    /** A change beyond the gateway cannot always be seen, so {@code notLocatable} is not believed for ever. */
    private static final Duration ATTACHMENT = Duration.ofHours(1);

    private final LookupContext context;
    private final HostSources sources;
    private final HostState state;
    private final RefreshSchedule schedule;

    // Guarded by this.
    private @Nullable SharedLookup discovery;
    private @Nullable SharedLookup refresh;

    HostLocator(LookupContext context, HostSources sources, RefreshSchedule schedule, Consumer<Report> onChange) {
        this.context = context;
        this.sources = sources;
        this.schedule = schedule;
        this.state = new HostState(context.clock(), onChange);
    }

    CompletableFuture<Report> locate(TimeBudget time, LocatorSettings settings) {
        if (!settings.background()) {
            state.forgetIfOlderThan(settings.hostRefresh());
        }
        WaitingCall call = new WaitingCall(context, state::cached, time, settings);
        // For a call the sources get their full timeout, and discovery may end in the background. With an application's
        // own limit they get half of that limit, so that the answer comes in time.
        Duration sourceTime =
                time.limit().map(given -> sourceTime(given, settings)).orElse(settings.sourceTimeout());
        return call.fromCache().orElseGet(() -> ask(call, sourceTime, settings));
    }

    CompletableFuture<Report> discover(Duration limit, LocatorSettings settings) {
        SourcePoll poll = poll(sourceTime(limit, settings), settings);
        HostSearchOrder order = order(Optional.empty(), Optional.empty(), poll, settings);
        SharedLookup lookup =
                context.lookup(context.search(HOST, order, Optional.empty(), limit, settings), result -> {});
        return lookup.await(limit);
    }

    CompletableFuture<Report> addresses(Duration limit, LocatorSettings settings) {
        SourcePoll poll = poll(Durations.min(limit, settings.sourceTimeout()), settings);
        poll.start(false);
        return CompletableFuture.allOf(poll.addressResults().toArray(CompletableFuture<?>[]::new))
                .thenApply(all -> {
                    boolean found = !poll.addresses().isEmpty();
                    Report.Builder report = Report.builder(HOST, found ? Outcome.FOUND : Outcome.NOT_FOUND)
                            .addresses(poll.addresses())
                            .steps(poll.steps());
                    if (!found) {
                        report.advice(
                                "No source knows an address. Check that the network is up and which sources"
                                        + " are selected, or name a STUN server with --stun (servers in org.lisdiscovery.stun).");
                    }
                    return report.build();
                });
    }

    /** Returns when the location that a call could use now was fetched. */
    Optional<Instant> fetched() {
        return state.cached()
                .filter(cached -> cached.usable(context.clock().instant()).isPresent())
                .map(CachedLocation::fetched);
    }

    /** Runs a full discovery in the background. If a discovery is under way, the new one starts when that has ended. */
    CompletableFuture<SearchResult> rediscover(LocatorSettings settings) {
        SharedLookup earlier;
        synchronized (this) {
            earlier = discovery;
        }
        if (earlier != null && earlier.isRunning()) {
            return earlier.settled().thenCompose(result -> rediscover(settings));
        }
        Duration limit = settings.sourceTimeout().plus(settings.lisTimeout());
        SharedLookup lookup = discovery(limit, settings.sourceTimeout(), settings);
        lookup.search().advance();
        return lookup.settled();
    }

    /** Drops all that is known about this host, and starts again. */
    void restart(String reason) {
        LOG.info("Discovery starts again: {}", reason);
        // The caches go first, so that no lookup of the new epoch is given an old answer.
        context.ddds().forget();
        context.gate().forget();
        synchronized (this) {
            sources.abandon("given up: " + reason);
            state.beginEpoch(reason);
            discovery = null;
            refresh = null;
        }
        schedule.soon();
    }

    private CompletableFuture<Report> ask(WaitingCall call, Duration sourceTime, LocatorSettings settings) {
        Optional<Report> refusal = context.limiter().acquire(HOST, true, settings);
        if (refusal.isPresent()) {
            return CompletableFuture.completedFuture(call.orCached(refusal.get()));
        }
        long epoch = state.epoch();
        SharedLookup lookup = state.lis()
                .map(lis -> refresh(lis, epoch, call.limit(), sourceTime, settings))
                .orElseGet(() -> discovery(call.limit(), sourceTime, settings));
        lookup.settled().whenComplete((result, failure) -> context.limiter().release(HOST));
        return call.await(lookup).thenCompose(report -> {
            if (state.epoch() == epoch) {
                return CompletableFuture.completedFuture(report);
            }
            return call.hasTimeLeft()
                    ? ask(call, sourceTime, settings)
                    : CompletableFuture.completedFuture(
                            call.orCached(HostState.dropped("the network changed during the lookup")));
        });
    }

    private synchronized SharedLookup discovery(Duration limit, Duration sourceTime, LocatorSettings settings) {
        if (discovery == null || !discovery.isRunning()) {
            discovery = lookup(Optional.empty(), state.epoch(), limit, sourceTime, settings);
        }
        return discovery;
    }

    private synchronized SharedLookup refresh(
            LisCandidate lis, long epoch, Duration limit, Duration sourceTime, LocatorSettings settings) {
        if (epoch != state.epoch()) {
            return discovery(limit, sourceTime, settings);
        }
        if (refresh == null || !refresh.isRunning() || settings.cacheTime().isZero()) {
            refresh = lookup(Optional.of(lis), epoch, limit, sourceTime, settings);
        }
        return refresh;
    }

    private SharedLookup lookup(
            Optional<LisCandidate> knownLis,
            long epoch,
            Duration limit,
            Duration sourceTime,
            LocatorSettings settings) {
        SourcePoll poll = poll(sourceTime, settings);
        HeldRequester requester = context.gate()
                .requester(settings.lisTimeout(), ATTACHMENT)
                .onNotLocatable(query -> state.notLocatable(epoch, query));
        HostSearchOrder order = order(knownLis, state.lis(), poll, settings);
        return context.lookup(context.search(HOST, order, Optional.of(requester), limit, settings), result -> {
            state.accept(epoch, knownLis, result);
            schedule.after(result, state.cached());
        });
    }

    private SourcePoll poll(Duration sourceTime, LocatorSettings settings) {
        long epoch = state.epoch();
        SourcePoll poll = sources.poll(settings.discovery().sources(), sourceTime);
        poll.watchAddresses(result -> {
            if (state.contradicts(epoch, result)) {
                restart(result.source() + " reports a new address");
            }
        });
        return poll;
    }

    private static HostSearchOrder order(
            Optional<LisCandidate> knownLis,
            Optional<LisCandidate> fallback,
            SourcePoll poll,
            LocatorSettings settings) {
        List<LisCandidate> first = Stream.concat(knownLis.stream(), settings.discovery().configured().stream())
                .toList();
        return new HostSearchOrder(first, fallback, poll, settings.discovery().rules());
    }

    private static Duration sourceTime(Duration limit, LocatorSettings settings) {
        return Durations.min(limit.dividedBy(2), settings.sourceTimeout());
    }
}
