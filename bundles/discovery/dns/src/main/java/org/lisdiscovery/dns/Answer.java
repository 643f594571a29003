package org.lisdiscovery.dns;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.lisdiscovery.api.Step;

/**
 * What the DNS said about one name and type.
 *
 * @param name the name that was asked for, whatever aliases it led through
 * @param records empty unless the status is {@link Status#FOUND}
 * @param words why there are no records, for the report
 * @param cached whether the whole answer came from the cache
 * @param details the aliases that were followed, and what was wrong with each server
 * @param <T> the type of record
 */
public record Answer<T>(
        String name,
        Status status,
        List<T> records,
        String words,
        Security security,
        boolean cached,
        List<Step> details) {
    public Answer {
        records = List.copyOf(records);
        details = List.copyOf(details);
    }

    /** Returns an answer that has no records, for the reason given. */
    public static <T> Answer<T> none(String name, Status status, String words) {
        return new Answer<>(name, status, List.of(), words, Security.UNCHECKED, false, List.of());
    }

    /**
     * Returns the step that reports this answer, followed by its details.
     *
     * @param kind the kind of step, such as {@code naptr}
     * @param found the records that the caller can use, as text; if there are none, the step says "no record"
     */
    public List<Step> steps(String kind, List<String> found, Duration elapsed) {
        Status outcome = status == Status.FOUND && found.isEmpty() ? Status.NO_RECORD : status;
        String result = outcome == Status.FOUND ? String.join(", ", found) : outcome == status ? words : outcome.words;
        Step.Status grade =
                outcome == Status.FOUND && security == Security.UNSIGNED ? Step.Status.WARNING : outcome.grade;
        List<Step> steps = new ArrayList<>();
        steps.add(new Step(kind, name, grade, result + security.remark + (cached ? " (cached)" : ""), elapsed));
        steps.addAll(details);
        return steps;
    }

    /** How a lookup ended. */
    public enum Status {
        FOUND("found", Step.Status.OK),
        NO_SUCH_NAME("no such name", Step.Status.ABSENT),
        NO_RECORD("no record", Step.Status.ABSENT),
        SERVER_FAILED("server failed", Step.Status.FAILED),
        NO_ANSWER("no answer", Step.Status.FAILED),
        /** DNSSEC showed the answer to be forged, or it is unsigned where signatures are required. */
        UNTRUSTED("refused", Step.Status.FAILED);

        private final String words;
        private final Step.Status grade;

        Status(String words, Step.Status grade) {
            this.words = words;
            this.grade = grade;
        }

        /** Returns the report's default text for this status. */
        public String words() {
            return words;
        }
    }

    /** The result of DNSSEC validation, strongest first. A chain of aliases has the result of its weakest link. */
    public enum Security {
        SECURE(" (DNSSEC secure)"),
        UNSIGNED(" (DNSSEC unsigned)"),
        /** DNSSEC is off, or there is no answer to validate. */
        UNCHECKED("");

        private final String remark;

        Security(String remark) {
            this.remark = remark;
        }
    }
}
