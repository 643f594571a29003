package org.lisdiscovery.address.upnp.internal;

import java.net.InetAddress;
import java.util.Comparator;
import java.util.List;
import org.lisdiscovery.common.net.Scope;

/** What one WAN service of a device reports. */
record WanConnection(InetAddress address, State state) {
    private static final Comparator<WanConnection> RANK =
            Comparator.comparing(WanConnection::state).thenComparing(connection -> Scope.of(connection.address()));

    /**
     * Returns the addresses: connected before unknown status, then public before private. A connection that is down is
     * used only if there is no other.
     */
    static List<InetAddress> ranked(List<WanConnection> connections) {
        boolean anyUsable = connections.stream().anyMatch(WanConnection::isUsable);
        return connections.stream()
                .filter(connection -> connection.isUsable() || !anyUsable)
                .sorted(RANK)
                .map(WanConnection::address)
                .distinct()
                .toList();
    }

    boolean isUsable() {
        return state != State.DOWN;
    }

    /** The status of a connection, in order of preference. */
    enum State {
        CONNECTED,
        UNKNOWN,
        DOWN
    }
}
