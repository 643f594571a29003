package org.lisdiscovery.dns.internal.wire;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.lisdiscovery.api.Deadline;

/** The DNS servers of one network, and the order in which they are asked. For the I/O thread only. */
public final class NameServers {
    private static final Duration PREFERENCE_TIME = Duration.ofSeconds(30);

    private final List<NameServer> configured;
    private List<NameServer> changed;
    private Deadline changedUntil = Deadline.after(Duration.ZERO);

    public NameServers(List<InetSocketAddress> addresses) {
        this(addresses.stream().map(NameServer::new));
    }

    NameServers(Stream<NameServer> servers) {
        this.configured = servers.toList();
        this.changed = configured;
    }

    List<NameServer> configured() {
        return configured;
    }

    /** Returns the configured order, except that a server that answered for a slow or silent one is first for 30 s. */
    List<NameServer> inTurn() {
        return changedUntil.hasPassed() ? configured : changed;
    }

    void prefer(NameServer responder) {
        changed = new ArrayList<>(configured);
        Collections.rotate(changed, -configured.indexOf(responder));
        changedUntil = Deadline.after(PREFERENCE_TIME);
    }
}
