package org.lisdiscovery.api.sip;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Hears of each emergency call, for example to tell somebody on site. Register it as a service.
 *
 * <p>It may block: it has a thread of its own behind a queue of 4,096 calls, and is told of them one at a time, in
 * order. Neither a hang nor an exception reaches a call or another listener.
 */
@ConsumerType
@FunctionalInterface
public interface EmergencyCallListener {
    /**
     * Takes a call whose location has been decided, as it goes on. Each call is told once: not again for a retry of ours,
     * nor when the same caller sends it anew within a minute, as after a challenge. A dry run is not told.
     */
    void handled(EmergencyCall call);

    /** Takes the number of calls that it has not been told of since the last time, because its queue was full. */
    default void missed(long calls) {}
}
