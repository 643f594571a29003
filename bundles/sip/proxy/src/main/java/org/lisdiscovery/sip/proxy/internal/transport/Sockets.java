package org.lisdiscovery.sip.proxy.internal.transport;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.io.IoThread;

/** Everything that the proxy listens on and sends with. */
public final class Sockets {
    private static final int ACCEPT_BACKLOG = 1024;

    private final EventLoop loop;
    private final Receiver receiver;
    private final Connections connections;

    private TransportSettings settings;
    private @Nullable Datagrams udp;
    private @Nullable Channel tcp;
    private @Nullable Channel tls;

    /** Opens nothing yet. {@code handshakes} runs the cryptography of TLS handshakes, off the SIP thread. */
    public Sockets(EventLoop loop, TransportSettings settings, Executor handshakes, Receiver receiver) {
        this.loop = loop;
        this.settings = settings;
        this.receiver = receiver;
        this.connections = new Connections(loop, () -> this.settings, handshakes, receiver);
    }

    /** Takes settings with the same {@code listen} address. Call {@link #open()} next. */
    public void configure(TransportSettings changed) {
        if (tls != null && !changed.tlsListen().equals(settings.tlsListen())) {
            IoThread.close(tls);
            tls = null;
        }
        settings = changed;
    }

    /**
     * Opens the ports that are not open yet, and returns all open ports.
     *
     * @throws IOException with a message for the operator
     */
    public List<Flow> open() throws IOException {
        for (int attempt = 1; udp == null; attempt++) {
            // A port that is free for TCP may be taken for UDP.
            openPair(settings.listen().getPort() == 0 && attempt < 20);
        }
        if (tls == null && settings.tlsListen().isPresent()) {
            tls = listen(Protocol.TLS, settings.tlsListen().get());
        }
        List<Flow> open = new ArrayList<>();
        for (Protocol protocol : Protocol.values()) {
            local(protocol).ifPresent(address -> open.add(new Flow(protocol, address)));
        }
        return open;
    }

    /** Returns the address on which the proxy listens for a protocol, if any. */
    public Optional<InetSocketAddress> local(Protocol protocol) {
        return Optional.ofNullable(protocol == Protocol.TLS ? tls : tcp).map(Sockets::address);
    }

    public boolean isConnected(Flow flow) {
        return connections.find(flow, "") != null;
    }

    /**
     * Sends a message, or queues it until there is a connection.
     *
     * @param name the host name that a TLS server must prove; empty to use any existing connection with that peer
     * @param onFailure is told the cause if the message cannot be sent at all, in a later turn of the loop
     * @return the connection that took the message; null for a datagram, or after a failure
     */
    public @Nullable Connection send(Flow to, String name, byte[] bytes, Consumer<String> onFailure) {
        try {
            if (to.isStream()) {
                Connection connection = connections.to(to, name);
                connection.send(bytes, onFailure);
                return connection;
            }
            if (udp != null) {
                udp.send(bytes, to.address(), onFailure);
            }
        } catch (IOException e) {
            loop.execute(() -> onFailure.accept(Failures.describe(e)));
        }
        return null;
    }

    private void openPair(boolean mayFail) throws IOException {
        Channel server = listen(Protocol.TCP, settings.listen());
        InetSocketAddress address = address(server);
        try {
            udp = new Datagrams(address, loop, () -> settings.maxMessageBytes(), receiver);
            tcp = server;
        } catch (IOException e) {
            IoThread.close(server);
            if (!mayFail) {
                throw cannotListen(new Flow(Protocol.UDP, address), e);
            }
        }
    }

    private Channel listen(Protocol protocol, InetSocketAddress address) throws IOException {
        try {
            Channel server = loop.io().tcpServer(address);
            server.config().setOption(ChannelOption.SO_BACKLOG, ACCEPT_BACKLOG);
            return IoThread.require(server.pipeline()
                    .addLast(new Acceptor(protocol, connections))
                    .bind(address));
        } catch (IOException e) {
            throw cannotListen(new Flow(protocol, address), e);
        }
    }

    private static InetSocketAddress address(Channel server) {
        return (InetSocketAddress) server.localAddress();
    }

    private static IOException cannotListen(Flow local, IOException cause) {
        return new IOException("cannot listen on " + local + ": " + Failures.describe(cause), cause);
    }
}
