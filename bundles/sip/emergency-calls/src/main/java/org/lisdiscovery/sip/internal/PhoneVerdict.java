package org.lisdiscovery.sip.internal;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.source.PlaceDirectory.Layout;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.spi.PhoneSurvey.RowToAdd;

/** What a registered phone's emergency call would carry, and if not its location, why. It holds no location. */
record PhoneVerdict(Kind kind, Optional<String> address, String reason, Optional<RowToAdd> row) {
    static final PhoneVerdict UNCHECKED = of(Kind.UNCHECKED);

    /** The possible verdicts. */
    enum Kind {
        LOCATED,
        DEFAULT,
        NONE,
        UNCHECKED,
        /** A trusted hop that registers its own trunk. */
        NO_PHONE
    }

    /**
     * Puts a forecast through the decision that a call gets.
     *
     * @param layout that of the places file in force
     */
    static PhoneVerdict of(EmergencyRequest call, Report forecast, LocationDecision decision, Optional<Layout> layout) {
        Caller caller = call.caller();
        if (caller.origin() == Caller.Origin.WITHHELD
                && caller.subject().isEmpty()
                && call.request().headers().fields("Via").size() <= 1) {
            return of(Kind.NO_PHONE);
        }
        if (forecast.outcome() == Outcome.FOUND) {
            return of(Kind.LOCATED);
        }
        if (forecast.outcome() == Outcome.NOT_TRIED && caller.subject().isPresent()) {
            return UNCHECKED;
        }
        Report sent = decision.amend(call, forecast, Duration.ZERO).report().orElseThrow();
        if (sent.outcome() == Outcome.LOCATED && sent.location().isPresent()) {
            return of(Kind.LOCATED);
        }
        Kind kind = sent.location().isPresent() ? Kind.DEFAULT : Kind.NONE;
        Optional<String> address =
                caller.target().address().filter(known -> caller.known()).map(IpAddresses::format);
        Optional<String> pbx = UnlistedPbx.advice(call);
        if (pbx.isPresent() || forecast.outcome() != Outcome.NOT_FOUND) {
            String reason = pbx.or(sent::advice).orElse("Locate this phone to see each step.");
            // While a source fails, nothing says that it lacks the phone. A row does help where a LIS fails.
            boolean rowHelps = pbx.isEmpty() && forecast.steps().stream().noneMatch(PhoneVerdict::isSourceTrouble);
            Optional<RowToAdd> row = rowHelps ? SuggestedRow.of(caller, false, layout) : Optional.empty();
            return new PhoneVerdict(kind, address, (row.isPresent() ? "No place has its address. " : "") + reason, row);
        }
        return notFound(kind, address, caller, forecast, layout);
    }

    boolean isUnlocated() {
        return kind == Kind.DEFAULT || kind == Kind.NONE;
    }

    private static PhoneVerdict notFound(
            Kind kind, Optional<String> address, Caller caller, Report forecast, Optional<Layout> layout) {
        // A source skips a row that names the phone or its user, but does not count.
        List<Step> notes = forecast.steps().stream()
                .filter(step -> step.status() == Status.FAILED
                        || (step.status() == Status.SKIPPED && !step.step().equals("address")))
                .toList();
        String reason = caller.known()
                ? "No place has its address, and no LIS is named for it."
                : "The trusted hop passed on no address, and no place has its user.";
        String details = notes.stream()
                .map(step -> " See " + step.subject() + ": " + step.result() + ".")
                .collect(joining());
        boolean userIsFree = notes.stream().noneMatch(step -> step.status() == Status.SKIPPED);
        return new PhoneVerdict(kind, address, reason + details, SuggestedRow.of(caller, userIsFree, layout));
    }

    private static boolean isSourceTrouble(Step step) {
        return step.status() == Status.WARNING || (step.step().equals("source") && step.status() == Status.FAILED);
    }

    private static PhoneVerdict of(Kind kind) {
        return new PhoneVerdict(kind, Optional.empty(), "", Optional.empty());
    }
}
