package org.lisdiscovery.locator.internal.source;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.SourcedAddress;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.AccessDomain;
import org.lisdiscovery.api.source.HostAddress;

/** Calls each selected source once, side by side. No source is asked before {@link #start}. */
public final class SourcePoll {
    private final List<Slot<AccessDomain>> domains;
    private final List<Slot<HostAddress>> addresses;
    private final List<Step> unused = new ArrayList<>();
    private final Duration limit;
    private volatile boolean started;

    SourcePoll(
            List<SourceRunner<AccessDomain>> domainSources,
            List<SourceRunner<HostAddress>> addressSources,
            Set<String> selected,
            Duration limit) {
        this.limit = limit;
        Set<String> missing = new TreeSet<>(selected);
        domains = select(domainSources, selected, missing);
        addresses = select(addressSources, selected, missing);
        missing.forEach(
                name -> unused.add(new Step("source", name, Step.Status.WARNING, "selected, but not installed")));
    }

    /** Asks the address sources, and the domain sources too if {@code withDomains}. Call it once. */
    public void start(boolean withDomains) {
        started = true;
        if (withDomains) {
            domains.forEach(slot -> slot.start(limit));
        }
        addresses.forEach(slot -> slot.start(limit));
    }

    /** Shows each address source's result to {@code observer} before any lookup acts on it. */
    public void watchAddresses(Consumer<SourceResult<HostAddress>> observer) {
        addresses.forEach(slot -> slot.observer = observer);
    }

    /** Returns what each domain source will find, in order of precedence. */
    public List<CompletableFuture<SourceResult<AccessDomain>>> domainResults() {
        return domains.stream().map(Slot::result).toList();
    }

    /** Returns what each address source will find, in order of precedence. */
    public List<CompletableFuture<SourceResult<HostAddress>>> addressResults() {
        return addresses.stream().map(Slot::result).toList();
    }

    /** Returns the addresses that have been reported so far: nearest first, those from tunnels last. */
    public List<SourcedAddress> addresses() {
        List<SourceResult<HostAddress>> results = addressResults().stream()
                .filter(CompletableFuture::isDone)
                .map(CompletableFuture::join)
                .toList();
        return Stream.of(false, true)
                .flatMap(tunnelled -> results.stream()
                        .flatMap(result -> result.items(tunnelled).stream()
                                .map(item -> new SourcedAddress(item.address(), result.source()))))
                .distinct()
                .toList();
    }

    /** Returns the sources' steps so far. */
    public List<Step> steps() {
        if (!started) {
            return List.of();
        }
        List<Step> steps = new ArrayList<>();
        domains.forEach(slot -> steps.addAll(slot.steps()));
        addresses.forEach(slot -> steps.addAll(slot.steps()));
        steps.addAll(unused);
        if (addresses.isEmpty()) {
            steps.add(new Step("source", "addresses", Step.Status.ABSENT, "no address source is in use"));
        }
        return steps;
    }

    private <T> List<Slot<T>> select(List<SourceRunner<T>> runners, Set<String> selected, Set<String> missing) {
        List<Slot<T>> slots = new ArrayList<>();
        for (SourceRunner<T> runner : runners) {
            String name = runner.label().name();
            missing.remove(name);
            if (runner.label().isIn(selected)) {
                slots.add(new Slot<>(runner));
            } else {
                unused.add(new Step("source", name, Step.Status.SKIPPED, "not selected"));
            }
        }
        return slots;
    }

    private static final class Slot<T> {
        private final SourceRunner<T> runner;
        private final CompletableFuture<SourceResult<T>> result = new CompletableFuture<>();
        private volatile Consumer<SourceResult<T>> observer = found -> {};
        private volatile @Nullable SourceCall<T> call;

        Slot(SourceRunner<T> runner) {
            this.runner = runner;
        }

        CompletableFuture<SourceResult<T>> result() {
            return result;
        }

        void start(Duration limit) {
            SourceCall<T> begun = runner.call(limit);
            call = begun;
            begun.result().thenAccept(found -> {
                observer.accept(found);
                result.complete(found);
            });
        }

        List<Step> steps() {
            if (result.isDone()) {
                return result.join().steps();
            }
            SourceCall<T> begun = call;
            return begun == null ? List.of() : begun.unfinished();
        }
    }
}
