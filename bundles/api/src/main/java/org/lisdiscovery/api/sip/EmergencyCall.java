package org.lisdiscovery.api.sip;

import java.time.Instant;
import org.lisdiscovery.api.Report;

/**
 * An emergency call at the moment when it goes on. Each text is one line of at most 500 printable characters, but the
 * caller chose it: escape it for wherever it goes.
 *
 * @param callId its Call-ID
 * @param requestUri what was dialled, as the request came
 * @param from the caller's address in From, without a display name; the caller's own claim
 * @param carries whose location it carries
 * @param report the reasons, and in {@link Report#elapsed()} the delay that we added; it may hold the location
 */
public record EmergencyCall(
        Instant time, String callId, String requestUri, String from, Carries carries, Report report) {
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
