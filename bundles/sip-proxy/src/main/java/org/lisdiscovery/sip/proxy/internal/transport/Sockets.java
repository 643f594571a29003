package org.lisdiscovery.sip.proxy.internal.transport;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.ProtocolFamily;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.sip.proxy.internal.message.Framer;
import org.lisdiscovery.sip.proxy.internal.message.Message;

/** Everything that the proxy listens on and sends with. */
public final class Sockets {
    /** Holds about a second of a call storm. The system may grant less: on Linux, net.core.rmem_max. */
    private static final int UDP_BUFFER_BYTES = 4 << 20;

    private static final int DATAGRAMS_PER_TURN = 32;

    private final EventLoop loop;
    private final Receiver receiver;
    private final Connections connections;
    private final ByteBuffer datagram = ByteBuffer.allocate(65_536);
    private TransportSettings settings;
    private @Nullable DatagramChannel udp;
    private @Nullable Acceptor tcp;
    private @Nullable Acceptor tls;

    /** Opens nothing yet. {@code handshakes} does the arithmetic of TLS. */
    public Sockets(EventLoop loop, TransportSettings settings, Executor handshakes, Receiver receiver) {
        this.loop = loop;
        this.settings = settings;
        this.receiver = receiver;
        this.connections = new Connections(loop, () -> this.settings, handshakes, receiver);
    }

    /** Takes settings with the same {@code listen} address. Call {@link #open()} next. */
    public void configure(TransportSettings changed) {
        if (tls != null && !changed.tlsListen().equals(settings.tlsListen())) {
            tls.close();
            tls = null;
        }
        settings = changed;
    }

    /**
     * Opens what is not open yet, and returns all that is.
     *
     * @throws IOException with a message for the operator
     */
    public List<Flow> open() throws IOException {
        for (int attempt = 1; udp == null; attempt++) {
            // A port that is free for TCP may be taken for UDP.
            openPair(settings.listen().getPort() == 0 && attempt < 20);
        }
        if (tls == null && settings.tlsListen().isPresent()) {
            tls = Acceptor.bind(new Flow(Protocol.TLS, settings.tlsListen().get()), loop, connections);
            tls.start();
        }
        List<Flow> open = new ArrayList<>();
        for (Protocol protocol : Protocol.values()) {
            local(protocol).ifPresent(address -> open.add(new Flow(protocol, address)));
        }
        return open;
    }

    /** Returns where it listens for a protocol, if it does. */
    public Optional<InetSocketAddress> local(Protocol protocol) {
        return Optional.ofNullable(protocol == Protocol.TLS ? tls : tcp).map(Acceptor::address);
    }

    public boolean isConnected(Flow flow) {
        return connections.find(flow, "") != null;
    }

    /**
     * Sends a message, or queues it until there is a connection.
     *
     * @param name whom a TLS server must prove to be; empty for any connection with that far end that is there already
     * @param onFailure is told the cause if it cannot be sent at all, in a later turn of the loop
     * @return the connection that it went into; null for a datagram, or after a failure
     */
    public @Nullable Connection send(Flow to, String name, byte[] bytes, Consumer<String> onFailure) {
        try {
            if (to.isStream()) {
                Connection connection = connections.to(to, name);
                connection.send(bytes, onFailure);
                return connection;
            }
            if (udp != null) {
                // With a full buffer this drops the datagram, as any router on its way might.
                udp.send(ByteBuffer.wrap(bytes), to.address());
            }
        } catch (IOException e) {
            loop.execute(() -> onFailure.accept(Failures.describe(e)));
        } catch (UnsupportedAddressTypeException e) {
            loop.execute(() -> onFailure.accept("the proxy listens on IPv4 only"));
        }
        return null;
    }

    static ProtocolFamily family(InetSocketAddress address) {
        return address.getAddress() instanceof Inet4Address
                ? StandardProtocolFamily.INET
                : StandardProtocolFamily.INET6;
    }

    static IOException cannotListen(Flow local, Exception cause) {
        return new IOException("cannot listen on " + local + ": " + Failures.describe(cause), cause);
    }

    private void openPair(boolean mayFail) throws IOException {
        Acceptor acceptor = Acceptor.bind(new Flow(Protocol.TCP, settings.listen()), loop, connections);
        try {
            udp = bindUdp(acceptor.address());
        } catch (IOException e) {
            acceptor.close();
            if (mayFail) {
                return;
            }
            throw cannotListen(new Flow(Protocol.UDP, acceptor.address()), e);
        }
        tcp = acceptor;
        acceptor.start();
    }

    private DatagramChannel bindUdp(InetSocketAddress address) throws IOException {
        DatagramChannel channel = DatagramChannel.open(family(address));
        try {
            channel.setOption(StandardSocketOptions.SO_RCVBUF, UDP_BUFFER_BYTES)
                    .setOption(StandardSocketOptions.SO_SNDBUF, UDP_BUFFER_BYTES)
                    .bind(address);
            loop.register(channel, SelectionKey.OP_READ, () -> receive(channel));
            return channel;
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    private void receive(DatagramChannel channel) {
        try {
            for (int i = 0; i < DATAGRAMS_PER_TURN; i++) {
                if (!(channel.receive(datagram.clear()) instanceof InetSocketAddress source)) {
                    return;
                }
                Framer.datagram(
                        datagram.array(),
                        datagram.position(),
                        settings.maxMessageBytes(),
                        new From(new Flow(Protocol.UDP, source), receiver));
            }
        } catch (IOException e) {
            loop.warn("A datagram could not be read: {}", Failures.describe(e));
        }
    }

    private record From(Flow source, Receiver receiver) implements Framer.Listener {
        @Override
        public void received(Message message) {
            receiver.received(message, source);
        }

        @Override
        public void unusable(Message head, int status) {
            receiver.unusable(head, status, source);
        }
    }
}
