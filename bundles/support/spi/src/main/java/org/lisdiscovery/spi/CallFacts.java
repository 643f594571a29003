package org.lisdiscovery.spi;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.sip.EmergencyCall;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * What alerts and the record say about a call. It leaves out the report and the PIDF-LO, as thousands may wait in queues.
 *
 * @param id the same for all alerts and record lines of one call, and different for each call
 * @param address the phone's IP address
 * @param located whether the caller's own location is known; a default location is not
 * @param summary the address or coordinates, also of a default location
 */
public record CallFacts(
        String id,
        Instant time,
        boolean test,
        String callId,
        String dialled,
        String caller,
        Optional<String> address,
        Optional<String> callback,
        Optional<String> place,
        boolean located,
        Carries carries,
        Optional<String> summary) {
    private static final int MAX_SUMMARY = 500;

    public static CallFacts of(EmergencyCall call) {
        Report report = call.report();
        String identity = call.time() + "\n" + call.callId() + "\n" + call.caller();
        return new CallFacts(
                UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
                        .toString(),
                call.time().truncatedTo(ChronoUnit.SECONDS),
                call.test(),
                call.callId(),
                call.dialled(),
                call.caller(),
                report.target().address().map(IpAddresses::format),
                report.place().flatMap(Place::callback),
                report.place().map(Place::name),
                report.outcome() == Outcome.LOCATED || call.carries() == Carries.OWN,
                call.carries(),
                report.location()
                        .flatMap(Location::value)
                        .map(Location.Value::summary)
                        .filter(text -> !text.isBlank())
                        .map(text -> text.substring(0, Math.min(text.length(), MAX_SUMMARY))));
    }

    /** Returns {@link #carries()} as JSON has it. */
    public String carriesName() {
        return carries.name().toLowerCase(Locale.ROOT);
    }

    /** Shows no location, so that it is safe to log. */
    @Override
    public String toString() {
        return "call " + callId;
    }
}
