package org.lisdiscovery.locator.internal.source;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.concurrent.Stopwatch;

/** One call of one source. Whatever the source does, it ends in a {@link SourceResult}. */
final class SourceCall<T> implements Inquiry {
    private static final int MAX_NOTES = 64;

    private final String name;
    private final Deadline deadline;
    private final Stopwatch stopwatch = new Stopwatch();
    private final CompletableFuture<SourceResult<T>> result = new CompletableFuture<>();
    private final List<Step> notes = new ArrayList<>(); // guarded by this

    SourceCall(String name, Duration limit) {
        this.name = name;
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

    String name() {
        return name;
    }

    CompletableFuture<SourceResult<T>> result() {
        return result;
    }

    /** Ends the call without items, unless it has ended already. */
    void fail(String reason) {
        result.complete(failure(reason));
    }

    SourceResult<T> failure(String reason) {
        return new SourceResult<>(name, List.of(), List.of(), stepsEndingWith(Step.Status.FAILED, reason));
    }

    /** Returns the steps of a call that was still running when the lookup ended. */
    List<Step> unfinished() {
        return stepsEndingWith(Step.Status.SKIPPED, "had not answered yet");
    }

    synchronized List<Step> stepsEndingWith(Step.Status status, String result) {
        List<Step> steps = new ArrayList<>(notes);
        steps.add(new Step("source", name, status, result, stopwatch.elapsed()));
        return steps;
    }
}
