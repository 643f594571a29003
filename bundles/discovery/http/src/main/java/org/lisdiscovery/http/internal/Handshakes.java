package org.lisdiscovery.http.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Limits the TLS handshakes under way to one server. If a burst began hundreds at once, they would share the processor
 * until all had missed their deadlines, and so would the next ones. The other requests wait for a turn, or for a
 * connection that falls free. Only the control thread uses it.
 */
final class Handshakes {
    static final int PER_SERVER = 8;

    private final Map<Origin, Line> lines = new HashMap<>();

    /** Returns whether an attempt may begin a handshake now. If not, it is resumed later. */
    boolean begin(Origin server, Attempt attempt) {
        Line line = lines.computeIfAbsent(server, origin -> new Line());
        if (line.shaking.size() < PER_SERVER) {
            line.shaking.add(attempt);
            return true;
        }
        line.waiting.addFirst(attempt);
        return false;
    }

    /** Ends an attempt's handshake or its wait, if it has either. */
    void end(Origin server, Attempt attempt) {
        Line line = lines.get(server);
        if (line == null) {
            return;
        }
        if (!line.shaking.remove(attempt)) {
            line.waiting.removeLastOccurrence(attempt);
        }
        while (line.shaking.size() < PER_SERVER && !line.waiting.isEmpty()) {
            line.waiting.removeFirst().resume();
        }
        if (line.shaking.isEmpty()) {
            lines.remove(server, line);
        }
    }

    /** Resumes an attempt that can use a connection which has just become idle. */
    void freed(Endpoint endpoint) {
        Line line = lines.get(endpoint.origin());
        if (line != null) {
            line.waiting.stream()
                    .filter(attempt -> attempt.canUse(endpoint))
                    .findFirst()
                    .ifPresent(attempt -> {
                        line.waiting.remove(attempt);
                        attempt.resume();
                    });
        }
    }

    private static final class Line {
        final Set<Attempt> shaking = new HashSet<>();
        /** The latest first. One with little time left would miss its deadline, and take its connection with it. */
        final Deque<Attempt> waiting = new ArrayDeque<>();
    }
}
