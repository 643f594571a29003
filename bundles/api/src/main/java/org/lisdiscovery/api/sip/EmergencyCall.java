package org.lisdiscovery.api.sip;

import java.time.Instant;
import org.lisdiscovery.api.Report;

/**
 * An emergency call at the moment when it goes on. Each text is one line of at most 500 printable characters, but the
 * caller chose it: escape it for wherever it goes.
 *
 * @param callId its Call-ID
 * @param dialled the dial string, such as {@code 911}, or else the service URN
 * @param test whether it is no emergency: a call to a test dial string or to {@code urn:service:test.sos}
 * @param caller the address of record that a trusted hop asserts, or else the one in From, which is the caller's claim
 * @param carries whose location it carries
 * @param report the reasons, and in {@link Report#elapsed()} the delay that we added; it may hold the location,
 *     and the {@linkplain Report#place() place} with its callback number
 */
public record EmergencyCall(
        Instant time, String callId, String dialled, boolean test, String caller, Carries carries, Report report) {
    /** Whose location a call carries. Later versions may add kinds. */
    public enum Carries {
        /** The one that a lookup found. */
        LOCATED,
        /** The operator's default. */
        DEFAULT,
        /** Only the one that it came with. */
        OWN,
        /** None at all. */
        NONE
    }
}
