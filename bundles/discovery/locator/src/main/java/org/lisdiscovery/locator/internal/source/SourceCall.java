package org.lisdiscovery.locator.internal.source;

import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Stopwatch;

/** One call of one source. Whatever the source does, it ends in a {@link Finding}. */
final class SourceCall<T> implements Inquiry {
    static final int MAX_ITEMS = 32;

    private static final int MAX_NOTES = 64;

    private final String name;
    private final SourceKind<T> kind;
    private final Deadline deadline;
    private final Stopwatch stopwatch = new Stopwatch();
    private final CompletableFuture<Finding<T>> finding = new CompletableFuture<>();
    private final List<Step> notes = new ArrayList<>(); // guarded by this

    SourceCall(String name, SourceKind<T> kind, Duration limit) {
        this.name = name;
        this.kind = kind;
        this.deadline = Deadline.after(limit);
    }

    @Override
    public Deadline deadline() {
        return deadline;
    }

    @Override
    public synchronized void note(String subject, Step.Status status, String result) {
        if (notes.size() < MAX_NOTES) {
            notes.add(new Step(name, String.valueOf(subject), status, String.valueOf(result), stopwatch.elapsed()));
        }
    }

    CompletableFuture<Finding<T>> finding() {
        return finding;
    }

    /** Checks the source's answer. Even the list is the plugin's code, so this runs on the source's own thread. */
    Finding<T> sift(@Nullable List<T> answer, Set<InetAddress> tunnels) {
        if (answer == null) {
            return failure("returned null instead of a list");
        }
        Set<T> items = new LinkedHashSet<>();
        int seen = 0;
        for (T item : answer) {
            if (seen++ == MAX_ITEMS) {
                note("answer", Step.Status.WARNING, "only the first " + MAX_ITEMS + " items are used");
                break;
            }
            try {
                items.add(kind.check().apply(item));
            } catch (RuntimeException e) {
                note("answer", Step.Status.FAILED, "ignored: " + (item == null ? "null" : Failures.describe(e)));
            }
        }
        var byTunnel = items.stream()
                .collect(Collectors.partitioningBy(
                        item -> kind.via().apply(item).filter(tunnels::contains).isPresent()));
        String found = items.stream().map(kind.text()).distinct().collect(Collectors.joining(", "));
        List<Step> steps =
                items.isEmpty() ? ending(Step.Status.ABSENT, "no " + kind.noun()) : ending(Step.Status.OK, found);
        return new Finding<>(
                name, byTunnel.getOrDefault(false, List.of()), byTunnel.getOrDefault(true, List.of()), steps);
    }

    /** Ends the call without items, unless it has ended already. */
    void fail(String reason) {
        finding.complete(failure(reason));
    }

    Finding<T> failure(String reason) {
        return new Finding<>(name, List.of(), List.of(), ending(Step.Status.FAILED, reason));
    }

    /** Returns the steps of a call that the lookup did not see the end of. */
    List<Step> unfinished() {
        return ending(Step.Status.SKIPPED, "had not answered yet");
    }

    private synchronized List<Step> ending(Step.Status status, String result) {
        List<Step> steps = new ArrayList<>(notes);
        steps.add(new Step("source", name, status, result, stopwatch.elapsed()));
        return steps;
    }
}
