package org.lisdiscovery.sip.internal;

import java.time.Duration;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;

/** Turns what a lookup found into the changes to a call, and adds the reasons to its report. */
final class Decision {
    private Decision() {}

    static CallAmendment amend(Call call, Report lookup, Duration waited) {
        Report.Builder report = lookup.toBuilder().steps(call.caller().steps()).elapsed(waited);
        noteExisting(call, report);
        Conveyance conveyance = lookup.location()
                .map(location -> Conveyance.choose(call, location, report))
                .orElse(Conveyance.NONE);
        call.serviceUrn()
                .ifPresent(urn -> report.step(new Step("rewrite", urn, Status.OK, "replaces the dial string")));
        return new CallAmendment(call, conveyance, call.serviceUrn(), report.build());
    }

    private static void noteExisting(Call call, Report.Builder report) {
        ExistingLocation existing = call.existing();
        if (call.keepsOwnLocation()) {
            report.step(note(Status.SKIPPED, "the call has a location of its own, and add.to.existing is off"));
        } else if (existing.hasValues() && !existing.isUsable()) {
            report.step(note(Status.WARNING, "the call's own location is missing from its body, and counts as none"));
        }
        if (existing.corrected().isPresent()) {
            report.step(note(Status.WARNING, "removed an empty line, or a loc-src that is untrusted or no host name"));
        }
    }

    private static Step note(Status status, String result) {
        return new Step("request", ExistingLocation.HEADER, status, result);
    }
}
