package org.lisdiscovery.sip.internal;

import java.time.Instant;
import java.util.Optional;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.SipRequest;

/** One phone of the survey. It outlives the refreshes of its registration, which therefore cost no lookup. */
final class RegisteredPhone {
    final String user;

    /** The caller with its details. If they change, another instance takes over. */
    final Target caller;

    volatile Binding binding;
    volatile Optional<Report> discovered = Optional.empty();
    volatile Optional<Checked> checked = Optional.empty();

    RegisteredPhone(String user, Target caller, Binding binding) {
        this.user = user;
        this.caller = caller;
        this.binding = binding;
    }

    /** Keeps what the lookup after a REGISTER says about a LIS, and never a location. */
    void discovered(Report report) {
        Outcome outcome = report.outcome() == Outcome.LOCATED ? Outcome.FOUND : report.outcome();
        boolean saysNothing = outcome == Outcome.NOT_TRIED || report.place().isPresent();
        if (saysNothing || discovered.filter(old -> old.outcome() == outcome).isPresent()) {
            return;
        }
        Report.Builder kept = Report.builder(caller, outcome);
        report.steps().stream()
                .filter(step -> step.status() == Step.Status.FAILED)
                .limit(1)
                .forEach(kept::step);
        report.advice().ifPresent(kept::advice);
        discovered = Optional.of(kept.build());
    }

    /**
     * The latest REGISTER.
     *
     * @param invite an emergency call with those of its headers that say who is calling
     * @param source the packet's source, which may be a trusted hop
     */
    record Binding(SipRequest invite, Target source, int callId, Instant expires) {}

    /** A verdict, with what it rests on. */
    record Checked(PhoneVerdict verdict, Instant time, long revision, Optional<Report> discovered) {}
}
