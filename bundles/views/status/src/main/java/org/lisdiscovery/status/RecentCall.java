package org.lisdiscovery.status;

import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.lisdiscovery.common.net.HostPort;

/**
 * An emergency call, without its location. The texts are single lines, but some come from the caller.
 *
 * @param time when the call was sent on
 * @param callId the Call-ID
 * @param caller the source address, with transport and port if they are known, or {@code this host}
 * @param carries which location the call carries: {@code located} (a lookup's), {@code default} (the operator's),
 *     {@code own} (only the one that it came with) or {@code none}
 * @param outcome how the lookup ended, spelled as in a report's JSON, such as {@code timed-out}
 * @param cached whether the location came from the cache
 * @param delay how long we held the call
 * @param reason why the call carries the default location or none
 */
public record RecentCall(
        Instant time,
        String callId,
        String caller,
        String carries,
        String outcome,
        boolean cached,
        Duration delay,
        Optional<String> reason) {

    /** Returns the address in {@link #caller()}, unless that is this host. */
    public Optional<InetAddress> address() {
        return HostPort.parse(caller.substring(caller.lastIndexOf(' ') + 1)).address();
    }

    /** Returns whether nothing on the call says where the caller really is. */
    public boolean withoutLocation() {
        return carries.equals("default") || carries.equals("none");
    }
}
