package org.lisdiscovery.locator.internal;

import java.time.Duration;
import java.util.Optional;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;

/**
 * How much time a request to the locator has.
 *
 * @param limit the application's limit, which replaces both configured deadlines
 * @param spent the time that has gone already, such as in queues
 */
record TimeBudget(Optional<Duration> limit, Duration spent) {
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);

    /** Returns a time that a caller of the API gave, within what the timers can take. */
    static Duration bounded(Duration limit) {
        return Durations.max(Duration.ZERO, Durations.min(limit, LONGEST_WAIT));
    }

    private static final Duration WORTH_REPORTING = Duration.ofMillis(100);

    /** Adds the time spent in queues to a report. If queues caused a timeout, the advice blames no server. */
    Report explain(Report report) {
        if (spent.compareTo(WORTH_REPORTING) < 0) {
            return report;
        }
        String result =
                "the call had waited " + spent.toMillis() + " ms before its lookup, which counts against its deadline";
        Report.Builder explained =
                report.toBuilder().step(new Step("queue", report.target().toString(), Step.Status.WARNING, result));
        if (report.outcome() == Outcome.TIMED_OUT && spent.compareTo(report.elapsed()) > 0) {
            explained.advice("Most of the time was lost before the lookup began: this machine is overloaded.");
        }
        return explained.build();
    }
}
