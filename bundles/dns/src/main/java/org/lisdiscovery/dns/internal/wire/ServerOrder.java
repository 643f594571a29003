package org.lisdiscovery.dns.internal.wire;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.lisdiscovery.api.Deadline;

/** The configured order, except that a stand-in for a silent server goes first for a while. For the loop's thread. */
final class ServerOrder {
    private static final Duration STAND_IN_TIME = Duration.ofSeconds(30);

    private final List<InetSocketAddress> configured;
    private List<InetSocketAddress> changed;
    private Deadline changedUntil = Deadline.after(Duration.ZERO);

    ServerOrder(List<InetSocketAddress> configured) {
        this.configured = configured;
        this.changed = configured;
    }

    List<InetSocketAddress> servers() {
        return changedUntil.hasPassed() ? configured : changed;
    }

    void prefer(InetSocketAddress standIn) {
        changed = new ArrayList<>(configured);
        Collections.rotate(changed, -configured.indexOf(standIn));
        changedUntil = Deadline.after(STAND_IN_TIME);
    }
}
