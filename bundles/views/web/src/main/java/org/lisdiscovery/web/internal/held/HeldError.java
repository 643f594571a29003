package org.lisdiscovery.web.internal.held;

import java.util.List;
import java.util.stream.Collectors;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;

/** The HELD error that a request gets (RFC 5985 §6.3). */
final class HeldError extends RuntimeException {
    static final String BAD_IDENTIFIER = "badIdentifier";

    private static final long serialVersionUID = 1;

    private final String code;

    HeldError(String code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    static HeldError badIdentifier(String message) {
        return new HeldError(BAD_IDENTIFIER, message);
    }

    /** Explains a lookup that gave no location. */
    static HeldError of(Report report) {
        List<Step> failures = report.steps().stream()
                .filter(step -> step.status() == Step.Status.FAILED)
                .toList();
        String code = switch (report.outcome()) {
            // notLocatable tells the client never to ask again, which a DNS failure does not justify.
            case NOT_FOUND -> failures.isEmpty() ? "notLocatable" : "locationUnknown";
            case TIMED_OUT -> "timeout";
            case NOT_TRIED -> "generalLisError";
            case NO_LOCATION, FOUND, LOCATED -> "locationUnknown";
        };
        // Steps never hold a location, so they are safe in the message.
        String trace = (failures.isEmpty() ? report.steps() : failures)
                .stream()
                        .limit(8)
                        .map(step -> step.step() + " " + step.subject() + ": " + step.result())
                        .collect(Collectors.joining("; "));
        return new HeldError(code, "no location for " + report.target() + (trace.isEmpty() ? "" : " (" + trace + ")"));
    }

    String code() {
        return code;
    }
}
