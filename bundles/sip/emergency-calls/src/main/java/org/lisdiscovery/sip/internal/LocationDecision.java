package org.lisdiscovery.sip.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.sip.internal.defaults.DefaultLocations;

/** Turns what a lookup found into the changes to a call, and adds the reasons to its report. */
final class LocationDecision {
    private final DefaultLocations defaults;

    LocationDecision(DefaultLocations defaults) {
        this.defaults = defaults;
    }

    CallAmendment amend(EmergencyRequest call, Report found, Duration waited) {
        // A user who has no place is still a caller whose address could not be looked up.
        Report lookup = !call.caller().known() && found.outcome() == Outcome.NOT_FOUND
                ? found.toBuilder().outcome(Outcome.NOT_TRIED).build()
                : UnlistedPbx.check(call, found);
        Report.Builder report = lookup.toBuilder()
                .target(call.caller().target().withoutDetails())
                .steps(call.caller().steps())
                .elapsed(waited);
        if (lookup.location().isEmpty() && !call.keepsOwnLocation()) {
            call.caller().advice().ifPresent(report::advice);
        }
        noteExisting(call, report);
        Conveyance conveyance = lookup.location()
                .filter(location -> !call.keepsOwnLocation())
                .map(location -> Conveyance.choose(call, lookup, location, report))
                .orElse(Conveyance.NONE);
        // If a value could not be added, a default location could not be added either.
        if (conveyance.isEmpty()
                && !call.existing().isUsable()
                && lookup.location().flatMap(Location::value).isEmpty()) {
            conveyance = conveyDefault(call, lookup, report);
        }
        Optional<String> requestUri = call.settings().rewriteToUrn() ? call.rewrite(report) : Optional.empty();
        TrunkHeaders trunk = TrunkHeaders.choose(call, lookup.place(), report);
        return new CallAmendment(
                call, new Additions(conveyance, requestUri, Optional.empty(), false, trunk), report.build(), List.of());
    }

    /** Returns the report, with the caller's default location if it has no other. */
    Report orDefault(EmergencyRequest call, Report lookup) {
        Report.Builder report = lookup.toBuilder();
        lookup.location().or(() -> defaultFor(call, report)).ifPresent(report::location);
        return report.build();
    }

    private Optional<Location> defaultFor(EmergencyRequest call, Report.Builder report) {
        return defaults.choose(
                call.caller().known() ? call.caller().target().address() : Optional.empty(),
                call.settings().defaultLocation(),
                call.settings().defaultProvider(),
                report::step);
    }

    private Conveyance conveyDefault(EmergencyRequest call, Report lookup, Report.Builder report) {
        Optional<Location> location = defaultFor(call, report);
        if (location.isEmpty()) {
            return Conveyance.NONE;
        }
        // The outcome stays a failure, or defaults would hide from the operator that lookups do not work.
        report.location(location.get())
                .cached(false)
                .outcome(lookup.outcome() == Outcome.LOCATED ? Outcome.NO_LOCATION : lookup.outcome());
        return Conveyance.choose(call, lookup, location.get(), report);
    }

    private static void noteExisting(EmergencyRequest call, Report.Builder report) {
        ExistingLocation existing = call.existing();
        if (call.keepsOwnLocation()) {
            report.step(note(Status.SKIPPED, "the call has a location of its own, and add.to.existing is off"));
        } else if (existing.saysNothing()) {
            report.step(note(
                    Status.WARNING, "the call's own location is missing, empty or unreadable, and counts as none"));
        }
        if (existing.corrected().isPresent()) {
            report.step(note(Status.WARNING, "removed an empty line, or a loc-src that is untrusted or no host name"));
        }
    }

    private static Step note(Status status, String result) {
        return new Step("request", ExistingLocation.HEADER, status, result);
    }
}
