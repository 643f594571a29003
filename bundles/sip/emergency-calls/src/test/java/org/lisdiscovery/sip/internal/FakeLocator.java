package org.lisdiscovery.sip.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;

/** Answers as it is told to, and notes what it was asked. */
final class FakeLocator implements Locator {
    final List<Target> located = new CopyOnWriteArrayList<>();
    final List<Target> discovered = new CopyOnWriteArrayList<>();
    volatile CompletableFuture<Void> ready = CompletableFuture.completedFuture(null);
    volatile Optional<Duration> deadline = Optional.empty();
    volatile Function<Target, CompletionStage<Report>> answer;
    volatile Function<Target, CompletionStage<Report>> sources = target -> CompletableFuture.completedFuture(
            Report.builder(target, Outcome.NOT_TRIED).build());

    static Report report(Target target, Location location) {
        return Report.builder(target, Outcome.LOCATED).location(location).build();
    }

    void finds(Location location) {
        answer = target -> CompletableFuture.completedFuture(report(target, location));
    }

    void findsNothing(String advice) {
        answer = target -> CompletableFuture.completedFuture(
                Report.builder(target, Outcome.NOT_FOUND).advice(advice).build());
    }

    void hangs() {
        answer = target -> new CompletableFuture<>();
    }

    @Override
    public CompletionStage<Report> locate(Target target) {
        located.add(target);
        return answer.apply(target);
    }

    @Override
    public CompletionStage<Report> locate(Target target, Duration limit) {
        return locate(target);
    }

    @Override
    public CompletionStage<Report> locateBySources(Target caller, Duration limit) {
        return sources.apply(caller);
    }

    @Override
    public CompletionStage<Report> discover(Target target, Duration limit) {
        discovered.add(target);
        return answer.apply(target);
    }

    @Override
    public CompletionStage<Report> addresses(Duration limit) {
        throw new AssertionError("no call needs this host's addresses");
    }

    @Override
    public CompletionStage<Void> ready() {
        return ready;
    }

    @Override
    public Optional<Duration> deadline() {
        return deadline;
    }
}
