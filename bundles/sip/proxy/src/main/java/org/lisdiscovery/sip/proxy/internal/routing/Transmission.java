package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.sip.proxy.internal.transport.Connection;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Protocol;
import org.lisdiscovery.sip.proxy.internal.transport.Sockets;

/** One request on its way to one destination, by the transport that its size asks for (RFC 3261 §18.1.1). */
final class Transmission {
    private static final int MAX_DATAGRAM_BYTES = 1300;

    private final Sockets sockets;
    private final LargeRequests large;
    private final Destination to;
    private final Function<Flow, byte[]> writer;
    private final Consumer<String> onFailure;
    private @Nullable Connection connection;
    private final Runnable closeListener = this::closed;
    private @Nullable Connection watched;
    private @Nullable Runnable onDisconnect;
    private OptionalLong deliveriesBefore = OptionalLong.empty();
    private boolean oversized;
    private boolean onDetour;
    private boolean withdrawn;

    /** The request is written anew for each transmission: its Via depends on the transport, and bytes take memory. */
    Transmission(
            Sockets sockets,
            LargeRequests large,
            Destination to,
            Function<Flow, byte[]> writer,
            Consumer<String> onFailure) {
        this.sockets = sockets;
        this.large = large;
        this.to = to;
        this.writer = writer;
        this.onFailure = onFailure;
    }

    void start(boolean expectsAnswer) {
        byte[] bytes = writer.apply(to.flow());
        oversized = !to.flow().isStream() && bytes.length > MAX_DATAGRAM_BYTES;
        Flow tcp = to.flow().over(Protocol.TCP);
        // Behind a phone's NAT mapping, the same TCP port may be another device's.
        boolean natMapping = to.hop() == null && to.name().isEmpty();
        if (oversized && !natMapping && large.isWorthTrying(tcp)) {
            onDetour = true;
            Connection detour = sockets.send(tcp, to.name(), writer.apply(tcp), cause -> large.giveUp(tcp));
            large.watch(tcp, detour, bytes.length, expectsAnswer, this::byUdpAfterAll);
            watch(detour);
        } else {
            send(bytes);
            if (connection != null && connection.isOpen() && to.hop() != null) {
                deliveriesBefore = OptionalLong.of(connection.deliveries());
            }
        }
    }

    /** Closes a kept connection to a next hop on which nothing has come since: a firewall may have forgotten it. */
    void distrustSilence() {
        if (connection != null && deliveriesBefore.equals(OptionalLong.of(connection.deliveries()))) {
            connection.close("it is silent");
        }
        deliveriesBefore = OptionalLong.empty();
    }

    /** Sends the request again, unless its connection is still open. */
    void repeat() {
        if (!withdrawn && !onDetour && (connection == null || connection.isClosed())) {
            send(writer.apply(to.flow()));
        }
    }

    /** Sends the request again even after a provisional response, since its connection is gone. */
    void resend() {
        onDetour = false;
        if (connection == null || connection.isClosed()) {
            send(writer.apply(to.flow()));
        }
    }

    /** Has a task run whenever a connection that carried the request is closed, until {@link #end}. */
    void whenDisconnected(Runnable task) {
        onDisconnect = task;
        watch(watched);
    }

    /** Stops the retransmissions. */
    void withdraw() {
        withdrawn = true;
    }

    /** Stops the retransmissions, and no longer watches the connection. */
    void end() {
        withdraw();
        onDisconnect = null;
        watch(null);
    }

    /** Returns whether the request went as a datagram that may have been broken into fragments, which firewalls drop. */
    boolean isFragile() {
        return oversized && !onDetour;
    }

    private void watch(@Nullable Connection carrier) {
        if (watched != null) {
            watched.removeCloseListener(closeListener);
        }
        watched = carrier;
        if (carrier != null && onDisconnect != null) {
            carrier.addCloseListener(closeListener);
        }
    }

    private void closed() {
        if (onDisconnect != null) {
            onDisconnect.run();
        }
    }

    private void byUdpAfterAll() {
        onDetour = false;
        repeat();
    }

    private void send(byte[] bytes) {
        connection = sockets.send(to.flow(), to.name(), bytes, onFailure);
        watch(connection);
    }
}
