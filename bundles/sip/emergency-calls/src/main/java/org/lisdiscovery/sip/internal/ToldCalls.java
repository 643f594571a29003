package org.lisdiscovery.sip.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.EmergencyCall;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.sip.internal.message.Headers;

/**
 * The calls that the listeners have heard of lately. A request that answers a challenge keeps its Call-ID and From
 * (RFC 3261 §8.1.3.5), and is the same call. When the memory is full, a call may be told twice, but none is lost.
 */
final class ToldCalls {
    private static final int MAX_CALLS = 10_000;
    private static final Duration LIFETIME = Duration.ofMinutes(1);
    private static final Duration SWEEP_INTERVAL = Duration.ofSeconds(5);

    private final InstantSource clock;
    private final Timeouts timeouts;

    // Both are guarded by this. The oldest call is first.
    private final Map<UUID, Instant> expiries = new LinkedHashMap<>();
    private boolean sweeping;

    ToldCalls(InstantSource clock, Timeouts timeouts) {
        this.clock = clock;
        this.timeouts = timeouts;
    }

    /**
     * Notes a call, and returns whether it has not been seen before. The addresses keep one caller from silencing
     * another's call by copying its headers. Ports are left out, since the second request may come over a new connection.
     */
    boolean isNew(EmergencyCall call, Target source, Headers headers) {
        String identity = String.join(
                "\n",
                address(source),
                address(call.report().target()),
                call.caller(),
                call.callId(),
                call.dialled(),
                NameAddress.of(headers.first("From").orElse("")).tag());
        // Only a hash is kept, which is small and names no caller.
        return call.callId().isEmpty() || add(UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)));
    }

    private synchronized boolean add(UUID key) {
        forgetOldest();
        boolean added = expiries.putIfAbsent(key, clock.instant().plus(LIFETIME)) == null;
        if (!sweeping) {
            sweep();
        }
        return added;
    }

    /** Frees the memory after a storm, when no further call does. */
    private synchronized void sweep() {
        forgetOldest();
        sweeping = !expiries.isEmpty();
        if (sweeping) {
            timeouts.schedule(SWEEP_INTERVAL, this::sweep);
        }
    }

    private void forgetOldest() {
        Instant now = clock.instant();
        Iterator<Instant> oldest = expiries.values().iterator();
        while (oldest.hasNext() && (!oldest.next().isAfter(now) || expiries.size() > MAX_CALLS)) {
            oldest.remove();
        }
    }

    private static String address(Target target) {
        return target.address().map(InetAddress::getHostAddress).orElse("");
    }
}
