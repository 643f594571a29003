package org.lisdiscovery.http.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Limits the TLS handshakes under way to one server. Hundreds at once would share the processor until all had missed
 * their deadlines. The other attempts wait for a permit, or for a connection that becomes idle. Only the control thread
 * uses this class.
 */
final class HandshakeLimiter {
    static final int PER_SERVER = 8;

    private final Map<Origin, ServerHandshakes> servers = new HashMap<>();

    /** Returns whether an attempt may begin a handshake now. If not, the attempt is resumed later. */
    boolean begin(Origin server, Attempt attempt) {
        ServerHandshakes handshakes = servers.computeIfAbsent(server, origin -> new ServerHandshakes());
        if (handshakes.running.size() < PER_SERVER) {
            handshakes.running.add(attempt);
            return true;
        }
        handshakes.waiting.addFirst(attempt);
        return false;
    }

    /** Releases an attempt's permit or ends its wait, and resumes waiting attempts. */
    void end(Origin server, Attempt attempt) {
        ServerHandshakes handshakes = servers.get(server);
        if (handshakes == null) {
            return;
        }
        if (!handshakes.running.remove(attempt)) {
            handshakes.waiting.removeLastOccurrence(attempt);
        }
        while (handshakes.running.size() < PER_SERVER && !handshakes.waiting.isEmpty()) {
            handshakes.waiting.removeFirst().resume();
        }
        if (handshakes.running.isEmpty()) {
            servers.remove(server, handshakes);
        }
    }

    /** Resumes an attempt that can use a connection which has just become idle. */
    void freed(Endpoint endpoint) {
        ServerHandshakes handshakes = servers.get(endpoint.origin());
        if (handshakes != null) {
            handshakes.waiting.stream()
                    .filter(attempt -> attempt.canUse(endpoint))
                    .findFirst()
                    .ifPresent(attempt -> {
                        handshakes.waiting.remove(attempt);
                        attempt.resume();
                    });
        }
    }

    private static final class ServerHandshakes {
        final Set<Attempt> running = new HashSet<>();
        /**
         * Newest first: an attempt with little time left would miss its deadline, and its connection would be aborted.
         */
        final Deque<Attempt> waiting = new ArrayDeque<>();
    }
}
