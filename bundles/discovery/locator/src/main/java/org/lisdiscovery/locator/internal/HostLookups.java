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
import org.lisdiscovery.locator.internal.source.HostPlan;
import org.lisdiscovery.locator.internal.source.Sources;
import org.lisdiscovery.locator.internal.source.Survey;
import org.lisdiscovery.locator.internal.walk.Asker;
import org.lisdiscovery.locator.internal.walk.Ending;
import org.lisdiscovery.locator.internal.walk.Lead;
import org.slf4j.Logger;

/** Lookups of this host (RFC 7216). A call asks the known LIS directly; only discovery asks the sources first. */
final class HostLookups {
    private static final Logger LOG = Logs.getLogger(HostLookups.class);
    private static final Target HOST = Target.thisHost();

    /** A change beyond the gateway cannot always be seen, so {@code notLocatable} is not believed for ever. */
    private static final Duration ATTACHMENT = Duration.ofHours(1);

    private final Machinery machinery;
    private final Sources sources;
    private final HostState state;
    private final Schedule schedule;

    // Guarded by this.
    private @Nullable Lookup discovery;
    private @Nullable Lookup refresh;

    HostLookups(Machinery machinery, Sources sources, Schedule schedule, Consumer<Report> onChange) {
        this.machinery = machinery;
        this.sources = sources;
        this.schedule = schedule;
        this.state = new HostState(machinery.clock(), onChange);
    }

    CompletableFuture<Report> locate(Allowance time, LocatorSettings settings) {
        if (!settings.background()) {
            state.forgetIfOlderThan(settings.hostRefresh());
        }
        Call call = new Call(machinery, state::kept, time, settings);
        // For a call, discovery keeps its order and finishes in the background; other askers want an answer in time.
        Duration sourceTime =
                time.limit().map(given -> sourceTime(given, settings)).orElse(settings.sourceTimeout());
        return call.fromCache().orElseGet(() -> ask(call, sourceTime, settings));
    }

    CompletableFuture<Report> discover(Duration limit, LocatorSettings settings) {
        Survey survey = survey(sourceTime(limit, settings), settings);
        HostPlan plan = plan(Optional.empty(), Optional.empty(), survey, settings);
        Lookup lookup = Lookup.of(machinery.walk(HOST, plan, Optional.empty(), limit, settings), ending -> {});
        return machinery.waits().await(lookup, limit);
    }

    CompletableFuture<Report> addresses(Duration limit, LocatorSettings settings) {
        Survey survey = survey(Durations.min(limit, settings.sourceTimeout()), settings);
        survey.start(false);
        return CompletableFuture.allOf(survey.addressFindings().toArray(CompletableFuture<?>[]::new))
                .thenApply(all -> {
                    boolean found = !survey.addresses().isEmpty();
                    Report.Builder report = Report.builder(HOST, found ? Outcome.FOUND : Outcome.NOT_FOUND)
                            .addresses(survey.addresses())
                            .steps(survey.steps());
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
        return state.kept()
                .filter(kept -> kept.usable(machinery.clock().instant()).isPresent())
                .map(Kept::fetched);
    }

    /** Goes through the whole procedure with nobody waiting. One that is under way is followed by another. */
    CompletableFuture<Ending> rediscover(LocatorSettings settings) {
        Lookup earlier;
        synchronized (this) {
            earlier = discovery;
        }
        if (earlier != null && earlier.isRunning()) {
            return earlier.settled().thenCompose(ending -> rediscover(settings));
        }
        Duration limit = settings.sourceTimeout().plus(settings.lisTimeout());
        Lookup lookup = discovery(limit, settings.sourceTimeout(), settings);
        lookup.walk().advance();
        return lookup.settled();
    }

    /** Drops all that is known about this host, and starts again. */
    void restart(String reason) {
        LOG.info("Discovery starts again: {}", reason);
        // First, so that no lookup of the new epoch is given an old answer.
        machinery.ddds().forget();
        machinery.gate().forget();
        synchronized (this) {
            sources.abandon("given up: " + reason);
            state.beginEpoch(reason);
            discovery = null;
            refresh = null;
        }
        schedule.soon();
    }

    private CompletableFuture<Report> ask(Call call, Duration sourceTime, LocatorSettings settings) {
        Optional<Report> refusal = machinery.admission().enter(HOST, true, settings);
        if (refusal.isPresent()) {
            return CompletableFuture.completedFuture(call.orKept(refusal.get()));
        }
        long epoch = state.epoch();
        Lookup lookup = state.lis()
                .map(lis -> refresh(lis, epoch, call.limit(), sourceTime, settings))
                .orElseGet(() -> discovery(call.limit(), sourceTime, settings));
        lookup.settled().whenComplete((ending, failure) -> machinery.admission().leave(HOST));
        return call.await(lookup).thenCompose(report -> {
            if (state.epoch() == epoch) {
                return CompletableFuture.completedFuture(report);
            }
            return call.hasTimeLeft()
                    ? ask(call, sourceTime, settings)
                    : CompletableFuture.completedFuture(
                            call.orKept(HostState.dropped("the network changed during the lookup")));
        });
    }

    private synchronized Lookup discovery(Duration limit, Duration sourceTime, LocatorSettings settings) {
        if (discovery == null || !discovery.isRunning()) {
            discovery = lookup(Optional.empty(), state.epoch(), limit, sourceTime, settings);
        }
        return discovery;
    }

    private synchronized Lookup refresh(
            Lead lis, long epoch, Duration limit, Duration sourceTime, LocatorSettings settings) {
        if (epoch != state.epoch()) {
            return discovery(limit, sourceTime, settings);
        }
        if (refresh == null || !refresh.isRunning() || settings.cacheTime().isZero()) {
            refresh = lookup(Optional.of(lis), epoch, limit, sourceTime, settings);
        }
        return refresh;
    }

    private Lookup lookup(
            Optional<Lead> shortCut, long epoch, Duration limit, Duration sourceTime, LocatorSettings settings) {
        Survey survey = survey(sourceTime, settings);
        Asker asker = machinery
                .gate()
                .asker(settings.lisTimeout(), ATTACHMENT)
                .onNotLocatable(query -> state.disown(epoch, query));
        HostPlan plan = plan(shortCut, state.lis(), survey, settings);
        return Lookup.of(machinery.walk(HOST, plan, Optional.of(asker), limit, settings), ending -> {
            state.accept(epoch, shortCut, ending);
            schedule.after(ending, state.kept());
        });
    }

    private Survey survey(Duration sourceTime, LocatorSettings settings) {
        long epoch = state.epoch();
        Survey survey = sources.survey(settings.discovery().sources(), sourceTime);
        survey.watchAddresses(finding -> {
            if (state.contradicts(epoch, finding)) {
                restart(finding.source() + " reports a new address");
            }
        });
        return survey;
    }

    private static HostPlan plan(
            Optional<Lead> shortCut, Optional<Lead> fallback, Survey survey, LocatorSettings settings) {
        List<Lead> first = Stream.concat(shortCut.stream(), settings.discovery().configured().stream())
                .toList();
        return new HostPlan(first, fallback, survey, settings.discovery().rules());
    }

    private static Duration sourceTime(Duration limit, LocatorSettings settings) {
        return Durations.min(limit.dividedBy(2), settings.sourceTimeout());
    }
}
