package org.lisdiscovery.sip.proxy.internal.transport;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.ProtocolFamily;
import java.net.StandardProtocolFamily;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Failures;

/** Everything that the proxy listens on and sends with. */
public final class Sockets {

    private final EventLoop loop;
    private final Receiver receiver;
    private final Connections connections;

    private TransportSettings settings;
    private @Nullable Datagrams udp;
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
                udp.send(bytes, to.address());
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
            udp = new Datagrams(acceptor.address(), loop, () -> settings.maxMessageBytes(), receiver);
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
}
