package org.lisdiscovery.locator.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.SocketException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.net.InterfaceRole;
import org.lisdiscovery.common.net.LocalAddress;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.spi.AttachmentProbe;
import org.slf4j.Logger;

/**
 * Notices a change of interface, address or gateway. The JDK has no event for that, so this class polls twice a second.
 */
final class AttachmentWatch implements AutoCloseable {
    private static final Logger LOG = Logs.getLogger(AttachmentWatch.class);
    private static final Duration INTERVAL = Duration.ofMillis(500);

    /** The watch has its own thread, because a probe may wait for a subprocess. */
    private final Timeouts timeouts = new Timeouts("attachment");

    private final Map<AttachmentProbe, Optional<Set<String>>> lastSeen = new ConcurrentHashMap<>();
    private final AtomicBoolean started = new AtomicBoolean();
    private final Consumer<String> onMove;

    AttachmentWatch(Consumer<String> onMove) {
        this.onMove = onMove;
        add(AttachmentWatch::interfaces);
    }

    void add(AttachmentProbe probe) {
        lastSeen.put(probe, Optional.empty());
    }

    void remove(AttachmentProbe probe) {
        lastSeen.remove(probe);
    }

    /** Begins to watch, once this host is first asked about. */
    void start() {
        if (started.compareAndSet(false, true)) {
            timeouts.schedule(Duration.ZERO, this::look);
        }
    }

    @Override
    public void close() {
        timeouts.close();
    }

    /** Returns the local addresses of VPNs and of bridges for containers, which are tried last. */
    static Set<InetAddress> tunnels() {
        try {
            return LocalAddress.list().stream()
                    .filter(local -> local.role() != InterfaceRole.ACCESS)
                    .map(LocalAddress::address)
                    .collect(Collectors.toSet());
        } catch (SocketException e) {
            LOG.debug("The interfaces cannot be listed", e);
            return Set.of();
        }
    }

    private void look() {
        timeouts.schedule(INTERVAL, this::look);
        boolean moved = false;
        for (Map.Entry<AttachmentProbe, Optional<Set<String>>> entry :
                Map.copyOf(lastSeen).entrySet()) {
            try {
                Optional<Set<String>> now = Optional.of(entry.getKey().attachment());
                moved |= entry.getValue().isPresent() && !entry.getValue().equals(now);
                lastSeen.replace(entry.getKey(), now);
            } catch (IOException | RuntimeException e) {
                LOG.debug("The network attachment cannot be read", e);
            }
        }
        if (moved) {
            onMove.accept("an interface, address or gateway has changed");
        }
    }

    /**
     * An IPv6 address counts by its /64, because temporary addresses (RFC 8981) come and go without a move. Bridges for
     * containers and virtual machines are left out for the same reason.
     */
    private static Set<String> interfaces() throws SocketException {
        return LocalAddress.list().stream()
                .filter(local -> local.role() != InterfaceRole.GUESTS)
                .map(local -> local.interfaceName() + " " + Network.ofSubscriber(local.address()))
                .collect(Collectors.toSet());
    }
}
