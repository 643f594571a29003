package org.lisdiscovery.http.internal;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lisdiscovery.api.Deadline;

/**
 * Keeps idle connections for reuse, and remembers the addresses that failed lately (suspects). Only the control thread
 * uses this class.
 */
final class ConnectionPool {
    private static final int MAX_IDLE = 1024;
    private static final int MAX_SUSPECTS = 1024;
    private static final Duration SUSPICION = Duration.ofSeconds(30);

    /** The idle connections of each server, newest first, so that surplus ones expire. */
    private final Map<Origin, Deque<ClientConnection>> idle = new HashMap<>();
    /** All idle connections, oldest first, each with its expiry. */
    private final Map<ClientConnection, Deadline> expiry = new LinkedHashMap<>();

    private final Map<InetSocketAddress, Deadline> suspects = new LinkedHashMap<>();

    /** Takes an idle connection to one of these endpoints. A suspect address is used only if all are suspect. */
    Optional<ClientConnection> take(Origin server, List<Endpoint> endpoints) {
        List<Endpoint> allowed = endpoints.size() == 1 || suspects.isEmpty() ? endpoints : withoutSuspects(endpoints);
        for (ClientConnection connection : idleTo(server)) {
            if (connection.isOpen() && allowed.contains(connection.endpoint)) {
                forget(connection);
                return Optional.of(connection);
            }
        }
        return Optional.empty();
    }

    /** Closes an idle connection if a new one would otherwise pass the server's limit. */
    void makeRoom(Origin server, int busy, HttpSettings limits) {
        Deque<ClientConnection> kept = idleTo(server);
        if (!kept.isEmpty() && kept.size() + busy > limits.perServer()) {
            close(kept.getLast());
        }
    }

    void give(ClientConnection connection, Duration keep) {
        suspects.remove(connection.endpoint.socketAddress());
        if (keep.isZero() || !connection.isOpen()) {
            connection.close();
            return;
        }
        if (expiry.size() == MAX_IDLE) {
            close(expiry.keySet().iterator().next());
        }
        idle.computeIfAbsent(connection.endpoint.origin(), origin -> new ArrayDeque<>())
                .addFirst(connection);
        expiry.put(connection, Deadline.after(keep));
    }

    /** Marks an address that failed, so that the server's other addresses are tried first for a while. */
    void suspect(Endpoint endpoint) {
        suspects.remove(endpoint.socketAddress());
        if (suspects.size() == MAX_SUSPECTS) {
            Iterator<InetSocketAddress> oldest = suspects.keySet().iterator();
            oldest.next();
            oldest.remove();
        }
        suspects.put(endpoint.socketAddress(), Deadline.after(SUSPICION));
    }

    void closeIdle(Endpoint endpoint) {
        idleTo(endpoint.origin()).stream()
                .filter(connection -> connection.endpoint.equals(endpoint))
                .toList()
                .forEach(this::close);
    }

    /** Returns the endpoints with the suspects last, and the latest suspect at the very end. */
    List<Endpoint> bestFirst(List<Endpoint> endpoints) {
        return endpoints.stream()
                .sorted(Comparator.comparing(endpoint -> Optional.ofNullable(suspects.get(endpoint.socketAddress()))
                        .map(Deadline::remaining)
                        .orElse(Duration.ZERO)))
                .toList();
    }

    void sweep() {
        suspects.values().removeIf(Deadline::hasPassed);
        expiry.entrySet().stream()
                .filter(entry -> entry.getValue().hasPassed() || !entry.getKey().isOpen())
                .map(Map.Entry::getKey)
                .toList()
                .forEach(this::close);
    }

    private List<Endpoint> withoutSuspects(List<Endpoint> endpoints) {
        List<Endpoint> sound = endpoints.stream()
                .filter(endpoint -> !suspects.containsKey(endpoint.socketAddress()))
                .toList();
        return sound.isEmpty() ? endpoints : sound;
    }

    private Deque<ClientConnection> idleTo(Origin server) {
        Deque<ClientConnection> kept = idle.get(server);
        return kept == null ? new ArrayDeque<>(0) : kept;
    }

    private void close(ClientConnection connection) {
        forget(connection);
        connection.close();
    }

    private void forget(ClientConnection connection) {
        expiry.remove(connection);
        idle.computeIfPresent(connection.endpoint.origin(), (origin, kept) -> {
            kept.remove(connection);
            return kept.isEmpty() ? null : kept;
        });
    }
}
