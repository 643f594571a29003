package org.lisdiscovery.locator.internal;

import java.time.Duration;
import java.util.Optional;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;

/**
 * How much time an asker has.
 *
 * @param limit its own, in place of both configured deadlines
 * @param spent what it had used up of either before it asked
 */
record Allowance(Optional<Duration> limit, Duration spent) {
    private static final Duration WORTH_TELLING = Duration.ofMillis(100);

    /** Adds the time that was lost beforehand. If that was most of a wait in vain, no server is to blame. */
    Report explain(Report report) {
        if (spent.compareTo(WORTH_TELLING) < 0) {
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
