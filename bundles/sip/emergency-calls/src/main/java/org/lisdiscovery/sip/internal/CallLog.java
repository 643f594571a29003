package org.lisdiscovery.sip.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.sip.internal.message.Headers;
import org.slf4j.Logger;

/** The log's one line for each emergency call, and one more for each retry. Neither shows a location or its URI. */
final class CallLog {
    private static final Logger LOG = Logs.getLogger("org.lisdiscovery.sip.calls");

    private final Logger calls;

    CallLog(Map<String, Object> properties) {
        this.calls = Logs.forComponent(properties, LOG);
    }

    /**
     * Logs a call. The reason for a missing location comes from the amendment before routing, not from routing's steps.
     */
    void amended(EmergencyRequest call, CallAmendment unrouted, CallAmendment amendment) {
        Conveyance conveyance = amendment.conveyance();
        Report report = amendment.report().orElseThrow();
        boolean located = report.outcome() == Outcome.LOCATED;
        String how;
        if (conveyance.isEmpty()) {
            how = call.existing().isUsable() ? "its own location kept" : "no location added";
        } else {
            how = (located ? "location" : "default location") + " added by " + conveyance;
        }
        if (amendment.isRouted()) {
            how += ", route from " + printable(report.route().orElseThrow().source());
        } else if (triedRouting(report)) {
            how += ", no route added";
        }
        boolean needsReason = !call.keepsOwnLocation() && (!located || conveyance.isEmpty());
        write(name(call), report, how, needsReason ? unrouted.report().flatMap(CallLog::reason) : Optional.empty());
    }

    void unchanged(Headers headers, Report report) {
        write(name(headers, report.target().toString()), report, "no location added", reason(report));
    }

    static void refused(EmergencyRequest call, String result) {
        LOG.warn("{}: {}", name(call), result);
    }

    private void write(String call, Report report, String how, Optional<String> reason) {
        calls.info(
                "{}: {}, {}, {} ms{}",
                call,
                report.outcome(),
                how,
                report.elapsed().toMillis(),
                reason.map(text -> ": " + printable(text)).orElse(""));
    }

    private static String name(EmergencyRequest call) {
        return name(call.request().headers(), call.caller().toString());
    }

    private static String name(Headers headers, String caller) {
        return "Emergency call from " + caller
                + headers.first("Call-ID")
                        .map(id -> " (Call-ID " + printable(id) + ")")
                        .orElse("");
    }

    /** Returns the advice, or else the last step that failed, or else the last step that found nothing. */
    private static Optional<String> reason(Report report) {
        return report.advice()
                .or(() -> last(report.steps(), Status.FAILED))
                .or(() -> last(report.steps(), Status.ABSENT))
                .or(() -> last(report.steps(), Status.SKIPPED));
    }

    private static Optional<String> last(List<Step> steps, Status status) {
        return steps.stream()
                .filter(step -> step.status() == status)
                .reduce((earlier, later) -> later)
                .map(step -> step.step() + ": " + step.result());
    }

    private static boolean triedRouting(Report report) {
        for (Step step : report.steps()) {
            if (step.step().equals(CallRouting.STEP)) {
                return true;
            }
        }
        return false;
    }

    /** A step cuts its text to one printable line. */
    static String printable(String text) {
        return new Step("", "", Status.OK, text).result();
    }
}
