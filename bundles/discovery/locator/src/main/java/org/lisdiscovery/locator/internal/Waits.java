package org.lisdiscovery.locator.internal;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.locator.internal.walk.Alarms;
import org.lisdiscovery.locator.internal.walk.Ending;
import org.lisdiscovery.locator.internal.walk.Walk;

/** Everybody who waits for a lookup. Each gets a report by their own deadline, or when the locator stops. */
final class Waits implements AutoCloseable {
    private final Alarms alarms;
    private final Set<Wait> waiting = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    Waits(Alarms alarms) {
        this.alarms = alarms;
    }

    /** Starts the lookup, unless it is running, and waits for it. */
    CompletableFuture<Report> await(Lookup lookup, Duration limit) {
        Wait wait = new Wait(lookup.walk());
        waiting.add(wait);
        Future<?> alarm = alarms.set(limit, () -> wait.giveUp("the time was up before the lookup ended"));
        CompletableFuture<Report> report = wait.report.whenComplete((result, failure) -> {
            alarm.cancel(false);
            waiting.remove(wait);
        });
        lookup.settled().thenAccept(wait::finish);
        if (closed) {
            close();
        } else {
            lookup.walk().advance();
        }
        return report;
    }

    @Override
    public void close() {
        closed = true;
        waiting.forEach(wait -> wait.giveUp("the locator was stopped"));
    }

    private static final class Wait {
        private final Walk walk;
        private final CompletableFuture<Report> report = new CompletableFuture<>();
        private final AtomicBoolean over = new AtomicBoolean();

        Wait(Walk walk) {
            this.walk = walk;
        }

        void finish(Ending ending) {
            if (over.compareAndSet(false, true)) {
                report.complete(ending.report());
            }
        }

        void giveUp(String reason) {
            if (over.compareAndSet(false, true)) {
                Report soFar = walk.soFar().report();
                Step.Status status = soFar.outcome() == Outcome.TIMED_OUT ? Step.Status.FAILED : Step.Status.WARNING;
                report.complete(soFar.toBuilder()
                        .step(new Step("deadline", soFar.target().toString(), status, reason))
                        .build());
            }
        }
    }
}
