package org.lisdiscovery.sip.proxy.internal.transport;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.io.IoThread;

/**
 * The TCP and TLS connections, bounded in number and in memory. A newcomer may be an emergency caller, so it is never
 * turned away: the connection that has been quiet for longest makes room.
 */
final class Connections {
    private final long maxHeldBytes = Runtime.getRuntime().maxMemory() / 8;
    private final Map<Flow, Connection> accepted = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<Flow, Connection> dialled = new LinkedHashMap<>(16, 0.75f, true);
    private final EventLoop loop;
    private final Supplier<TransportSettings> settings;
    private final Executor handshakes;
    private final Receiver receiver;
    private long heldBytes;

    Connections(EventLoop loop, Supplier<TransportSettings> settings, Executor handshakes, Receiver receiver) {
        this.loop = loop;
        this.settings = settings;
        this.handshakes = handshakes;
        this.receiver = receiver;
    }

    /** An accepted TLS connection has proved no host name, so it is found only when no name is asked for. */
    @Nullable
    Connection find(Flow flow, String name) {
        Connection connection = dialled.get(flow);
        if (flow.protocol() == Protocol.TLS && !name.isEmpty()) {
            return connection != null && connection.name().equalsIgnoreCase(name) ? connection : null;
        }
        return connection == null ? accepted.get(flow) : connection;
    }

    Connection to(Flow flow, String name) throws IOException {
        Connection existing = find(flow, name);
        if (existing != null) {
            return existing;
        }
        if (flow.protocol() == Protocol.TLS && name.isEmpty()) {
            throw new IOException("its connection is gone");
        }
        Channel channel = loop.io().tcp(flow.address());
        try {
            // The next hop knows the proxy by its listen address.
            InetAddress local = settings.get().listen().getAddress();
            boolean bind = !local.isAnyLocalAddress()
                    && local.getClass().equals(flow.host().getClass());
            ChannelFuture connect = channel.connect(flow.address(), bind ? new InetSocketAddress(local, 0) : null);
            IoThread.require(connect);
            Connection connection =
                    add(dialled, channel, flow, name, flow.protocol() == Protocol.TLS ? client(flow, name) : null);
            loop.io().onFailure(connect, cause -> connection.close(IoThread.describe(cause)));
            return connection;
        } catch (RuntimeException e) {
            IoThread.close(channel);
            throw new IOException(IoThread.describe(e), e);
        }
    }

    void accept(Channel channel, Protocol protocol) {
        try {
            Flow flow = new Flow(
                    protocol, (InetSocketAddress) loop.io().register(channel).remoteAddress());
            add(accepted, channel, flow, "", protocol == Protocol.TLS ? server() : null);
        } catch (IOException | RuntimeException e) {
            IoThread.close(channel);
        }
    }

    void makeRoom() {
        closeQuietest(accepted);
    }

    void closed(Connection connection) {
        accepted.remove(connection.flow(), connection);
        dialled.remove(connection.flow(), connection);
    }

    /** Notes that a connection was used, and by how much the memory that it holds has changed. */
    void used(Connection connection, long change) {
        accepted.get(connection.flow());
        heldBytes += change;
        if (change > 0 && heldBytes > maxHeldBytes) {
            loop.warn("Unfinished and unsent messages fill an eighth of the heap: closing connections that hold most");
            Stream.concat(accepted.values().stream(), dialled.values().stream())
                    .max(Comparator.comparingLong(Connection::held))
                    .ifPresent(largest -> largest.close("it holds too much memory"));
        }
    }

    EventLoop loop() {
        return loop;
    }

    Executor handshakes() {
        return handshakes;
    }

    Receiver receiver() {
        return receiver;
    }

    int maxMessageBytes() {
        return settings.get().maxMessageBytes();
    }

    private Connection add(
            Map<Flow, Connection> table, Channel channel, Flow flow, String name, @Nullable SSLEngine engine) {
        Connection old = table.get(flow);
        if (old != null) {
            old.close("another connection takes its place");
        }
        while (table.size() >= settings.get().maxConnections()) {
            loop.warn("max.connections is reached: closing the connections that have been quiet for longest");
            closeQuietest(table);
        }
        Connection connection = new Connection(this, channel, flow, name, engine);
        table.put(flow, connection);
        return connection;
    }

    private static void closeQuietest(Map<Flow, Connection> table) {
        table.values().stream().findFirst().ifPresent(quietest -> quietest.close("there are too many connections"));
    }

    private SSLEngine client(Flow flow, String name) {
        SSLEngine engine = settings.get().tls().get().createSSLEngine(name, flow.port());
        engine.setUseClientMode(true);
        SSLParameters parameters = engine.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        engine.setSSLParameters(parameters);
        return engine;
    }

    private SSLEngine server() {
        SSLEngine engine = settings.get().tls().get().createSSLEngine();
        engine.setUseClientMode(false);
        engine.setNeedClientAuth(settings.get().requireClientCertificate());
        return engine;
    }
}
