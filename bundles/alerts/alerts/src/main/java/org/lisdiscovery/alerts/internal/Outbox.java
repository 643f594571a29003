package org.lisdiscovery.alerts.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.spi.CallFacts;

/** The alerts that wait for one receiver, oldest first. Guarded by the {@link Dispatcher}. */
final class Outbox {
    private static final Duration LONGEST_BACKOFF = Duration.ofSeconds(10);

    final AlertReceiver receiver;

    /** The timer that ends a pause. */
    @Nullable
    Future<?> pause;

    private final Deque<Waiting> queue = new ArrayDeque<>();

    /** How many of the first alerts are in the attempt that is under way. */
    private int sending;

    private int failuresInARow;

    Outbox(AlertReceiver receiver) {
        this.receiver = receiver;
    }

    /** Takes an alert that is tried until the deadline, on the scale of {@link System#nanoTime()}. */
    void add(CallFacts call, long deadline) {
        queue.add(new Waiting(call, deadline));
    }

    int size() {
        return queue.size();
    }

    /** Returns how many alerts are not in the attempt that is under way. */
    int unsent() {
        return queue.size() - sending;
    }

    boolean isFailing() {
        return failuresInARow > 0;
    }

    /** Starts an attempt, and returns its calls. */
    List<CallFacts> begin(int limit) {
        List<Waiting> first = queue.stream().limit(limit).toList();
        first.forEach(alert -> alert.attempts++);
        sending = first.size();
        return first.stream().map(alert -> alert.call).toList();
    }

    /** Ends the attempt for good, and returns its alerts. */
    List<Waiting> finish() {
        List<Waiting> sent = new ArrayList<>();
        for (; sending > 0; sending--) {
            sent.add(queue.remove());
        }
        failuresInARow = 0;
        return sent;
    }

    /** Keeps the attempt's alerts, and returns the time until the next attempt. */
    Duration backOff() {
        sending = 0;
        Duration doubled = Duration.ofMillis(500L << Math.min(failuresInARow++, 8));
        return doubled.compareTo(LONGEST_BACKOFF) < 0 ? doubled : LONGEST_BACKOFF;
    }

    /** Removes the first alerts, as far as their deadline is before that time. */
    List<Waiting> removeExpired(long time) {
        List<Waiting> expired = new ArrayList<>();
        while (!queue.isEmpty() && queue.element().deadline - time < 0) {
            expired.add(queue.remove());
        }
        return expired;
    }

    Waiting removeNewest() {
        return queue.removeLast();
    }

    List<Waiting> removeAll() {
        List<Waiting> all = List.copyOf(queue);
        queue.clear();
        sending = 0;
        return all;
    }

    /** One alert for this receiver. */
    static final class Waiting {
        final CallFacts call;
        int attempts;
        private final long deadline;

        Waiting(CallFacts call, long deadline) {
            this.call = call;
            this.deadline = deadline;
        }
    }
}
