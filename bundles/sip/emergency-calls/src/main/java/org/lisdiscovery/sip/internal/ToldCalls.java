package org.lisdiscovery.sip.internal;

import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.EmergencyCall;
import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.sip.internal.message.Headers;

/**
 * The calls that the listeners have heard of lately. A request that answers a challenge keeps its Call-ID and From
 * (RFC 3261 §8.1.3.5), and is the same call. When the memory is full, a call may be told twice, but none is lost.
 */
final class ToldCalls {
    private static final int MAX_CALLS = 10_000;
    private static final Duration LIFETIME = Duration.ofMinutes(1);

    // Guarded by this. The oldest call is first.
    private final Map<Key, Instant> expiries = new LinkedHashMap<>();

    /** Notes a call, and returns whether it has not been seen before. */
    boolean isNew(EmergencyCall call, Target source, Headers headers) {
        String tag = NameAddress.of(headers.first("From").orElse("")).tag();
        return call.callId().isEmpty()
                || add(
                        new Key(
                                source.address(),
                                call.report().target().address(),
                                call.caller(),
                                call.callId(),
                                tag.hashCode(),
                                call.dialled()),
                        call.time());
    }

    private synchronized boolean add(Key key, Instant now) {
        Iterator<Instant> oldest = expiries.values().iterator();
        while (oldest.hasNext() && (!oldest.next().isAfter(now) || expiries.size() > MAX_CALLS)) {
            oldest.remove();
        }
        return expiries.putIfAbsent(key, now.plus(LIFETIME)) == null;
    }

    /**
     * The addresses keep one caller from silencing another's call by copying its headers. Ports are left out, since the
     * second request may come over a new connection.
     *
     * @param phone differs from the source behind a trusted hop
     */
    private record Key(
            Optional<InetAddress> source,
            Optional<InetAddress> phone,
            String caller,
            String callId,
            int fromTag,
            String dialled) {}
}
