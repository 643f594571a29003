package org.lisdiscovery.sip.jain.internal;

import java.util.Optional;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.sip.jain.OutgoingRequest;

/** A request to which nothing was added, so that no refusal is ours. */
public record Unamended(Request request, Optional<Report> report) implements OutgoingRequest {
    /** Explains a failure by its type alone: a stack's exceptions quote the header that they are about. */
    static Unamended after(Throwable failure, Request request, Optional<Report> report) {
        String result = "the request goes on as it was, after a "
                + Failures.unwrap(failure).getClass().getName();
        Logs.getLogger(Unamended.class).warn("No location was added: {}", result);
        Step step = new Step("sip", "JAIN-SIP", Step.Status.FAILED, result);
        return new Unamended(
                request, report.map(known -> known.toBuilder().step(step).build()));
    }

    @Override
    public Optional<OutgoingRequest> afterRefusal(Response response) {
        return Optional.empty();
    }

    @Override
    public String toString() {
        return "request as it was";
    }
}
