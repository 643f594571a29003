package org.lisdiscovery.zone.internal;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.ddds.Ddds;
import org.lisdiscovery.ddds.Resolution;

/**
 * Runs the NAPTR queries of a check: a few at a time, each name once, within a budget of names and time. Not
 * thread-safe.
 */
final class NaptrQueries {
    private static final int IN_FLIGHT = 16;
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(1);

    /** After this many failures without a single answer, the check stops: more queries would only add load. */
    private static final int MAX_FAILURES = 48;

    private final Ddds ddds;
    private final int maxNames;
    private final Deadline deadline;
    private final Consumer<String> progress;
    private final Map<String, Resolution> answers = new HashMap<>();
    private Deadline nextProgress = Deadline.after(PROGRESS_INTERVAL);
    private int asked;
    private int failed;

    NaptrQueries(Ddds ddds, int maxNames, Deadline deadline, Consumer<String> progress) {
        this.ddds = ddds;
        this.maxNames = maxNames;
        this.deadline = deadline;
        this.progress = progress;
    }

    void ask(Collection<String> names) throws InterruptedException {
        List<String> unknown = names.stream()
                .distinct()
                .filter(name -> !answers.containsKey(name))
                .toList();
        Iterator<String> waiting = unknown.iterator();
        BlockingQueue<Map.Entry<String, Resolution>> arrived = new LinkedBlockingQueue<>();
        int inFlight = 0;
        while (true) {
            for (; inFlight < IN_FLIGHT && waiting.hasNext() && left() > 0; inFlight++, asked++) {
                String name = waiting.next();
                ddds.resolve(name, "LIS:HELD", deadline.atMost(TIMEOUT))
                        .thenAccept(answer -> arrived.add(Map.entry(name, answer)));
            }
            if (inFlight == 0) {
                return;
            }
            take(arrived.take());
            inFlight--;
        }
    }

    Optional<Resolution> answer(String name) {
        return Optional.ofNullable(answers.get(name));
    }

    int asked() {
        return asked;
    }

    /** Returns how many more names may be asked about. */
    int left() {
        return isLate() || (failed >= MAX_FAILURES && failed == answers.size()) ? 0 : maxNames - asked;
    }

    boolean isLate() {
        return deadline.hasPassed();
    }

    private void take(Map.Entry<String, Resolution> answer) {
        Resolution.Status status = answer.getValue().status();
        // A query that our own deadline cut short says nothing about the zone.
        if (status != Resolution.Status.NO_ANSWER || !isLate()) {
            answers.put(answer.getKey(), answer.getValue());
            failed += status.isFailure() ? 1 : 0;
        }
        if (nextProgress.hasPassed()) {
            nextProgress = Deadline.after(PROGRESS_INTERVAL);
            progress.accept(answers.size() + " of at most " + maxNames + " names looked up");
        }
    }
}
