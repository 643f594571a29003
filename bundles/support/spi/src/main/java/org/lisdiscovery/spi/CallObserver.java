package org.lisdiscovery.spi;

import java.time.Instant;
import org.lisdiscovery.api.Report;

/**
 * Register one as a service to hear of each emergency call. It is called in order on a thread of its own, behind a
 * bounded queue, so it never holds a call or another observer.
 */
@FunctionalInterface
public interface CallObserver {
    void handled(EmergencyCall call);

    /** Hears how many calls it was not told of since the last time, because its queue was full. */
    default void missed(long calls) {}

    /**
     * An emergency call at the moment it goes on.
     *
     * @param time when that was
     * @param callId its Call-ID, as one bounded line of printable text
     * @param carries whose location it carries
     * @param report the reasons, and in {@link Report#elapsed()} the delay that we added; it may hold the location, so
     *     do not keep it
     */
    record EmergencyCall(Instant time, String callId, Carries carries, Report report) {}

    /** Whose location a call carries. */
    enum Carries {
        /** The one that a LIS gave us. */
        LOCATED,
        /** The operator's default. */
        DEFAULT,
        /** Only the one that it came with. */
        OWN,
        NONE
    }
}
