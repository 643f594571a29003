package org.lisdiscovery.dns.internal.wire;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.lisdiscovery.api.Deadline;

/** The DNS servers of one network, and the order in which they are asked. For the loop's thread. */
public final class Servers {
    private static final Duration STAND_IN_TIME = Duration.ofSeconds(30);

    private final List<NameServer> configured;
    private List<NameServer> changed;
    private Deadline changedUntil = Deadline.after(Duration.ZERO);

    public Servers(List<InetSocketAddress> addresses) {
        this(addresses.stream().map(NameServer::new));
    }

    Servers(Stream<NameServer> servers) {
        this.configured = servers.toList();
        this.changed = configured;
    }

    List<NameServer> configured() {
        return configured;
    }

    /** Returns the configured order, except that a stand-in for a slow or silent server goes first for a while. */
    List<NameServer> inTurn() {
        return changedUntil.hasPassed() ? configured : changed;
    }

    void prefer(NameServer standIn) {
        changed = new ArrayList<>(configured);
        Collections.rotate(changed, -configured.indexOf(standIn));
        changedUntil = Deadline.after(STAND_IN_TIME);
    }
}
