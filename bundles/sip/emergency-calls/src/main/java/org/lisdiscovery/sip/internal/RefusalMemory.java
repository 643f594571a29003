package org.lisdiscovery.sip.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What was refused in calls that a challenge has interrupted. A server that counts nonces challenges our smaller request,
 * as it repeats used credentials (RFC 7616 §3.4). The caller's next request must start where that one stopped, or the
 * two would take turns for ever.
 */
final class RefusalMemory {
    private static final int MAX_CALLS = 10_000;
    private static final Duration LIFETIME = Duration.ofMinutes(1);

    // Guarded by this.
    private final Map<String, Refusals> byCall = new LinkedHashMap<>();

    synchronized void remember(EmergencyRequest call, List<Integer> statuses) {
        if (!statuses.isEmpty()) {
            byCall.put(key(call), new Refusals(statuses, call.clock().instant().plus(LIFETIME)));
        }
        if (byCall.size() > MAX_CALLS) {
            byCall.remove(byCall.keySet().iterator().next());
        }
    }

    /** Returns the status codes in the order in which they came, and forgets them. */
    synchronized List<Integer> take(EmergencyRequest call) {
        Refusals found = byCall.isEmpty() ? null : byCall.remove(key(call));
        return found == null || found.expires().isBefore(call.clock().instant()) ? List.of() : found.statuses();
    }

    private static String key(EmergencyRequest call) {
        return call.caller().target().address() + " "
                + CallLog.printable(call.request().headers().first("Call-ID").orElse(""));
    }

    private record Refusals(List<Integer> statuses, Instant expires) {}
}
