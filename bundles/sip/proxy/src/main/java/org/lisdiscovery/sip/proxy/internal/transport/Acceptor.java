package org.lisdiscovery.sip.proxy.internal.transport;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Failures;

/** A port that takes TCP or TLS connections. */
final class Acceptor {
    private static final int BACKLOG = 1024;
    private static final int PER_TURN = 32;
    private static final int PAUSE_MILLIS = 50;

    private final ServerSocketChannel channel;
    private final Flow local;
    private final EventLoop loop;
    private final Connections connections;
    private @Nullable SelectionKey key;

    private Acceptor(ServerSocketChannel channel, Flow local, EventLoop loop, Connections connections) {
        this.channel = channel;
        this.local = local;
        this.loop = loop;
        this.connections = connections;
    }

    static Acceptor bind(Flow wanted, EventLoop loop, Connections connections) throws IOException {
        ServerSocketChannel channel = null;
        try {
            channel = ServerSocketChannel.open(Sockets.family(wanted.address()));
            int port = channel.bind(wanted.address(), BACKLOG).socket().getLocalPort();
            return new Acceptor(channel, new Flow(wanted.protocol(), wanted.host(), port), loop, connections);
        } catch (IOException | UnsupportedOperationException e) {
            if (channel != null) {
                channel.close();
            }
            throw Sockets.cannotListen(wanted, e);
        }
    }

    InetSocketAddress address() {
        return local.address();
    }

    void start() throws IOException {
        key = loop.register(channel, SelectionKey.OP_ACCEPT, this::accept);
    }

    void close() {
        EventLoop.close(channel);
    }

    private void accept() {
        try {
            for (int i = 0; i < PER_TURN; i++) {
                SocketChannel accepted = channel.accept();
                if (accepted == null) {
                    return;
                }
                connections.accept(accepted, local.protocol());
            }
        } catch (IOException e) {
            // Out of file descriptors, most likely. The port stays ready, so without a pause the loop would spin.
            loop.warn("A connection could not be accepted: {}", Failures.describe(e));
            connections.makeRoom();
            watch(0);
            loop.schedule(PAUSE_MILLIS, () -> watch(SelectionKey.OP_ACCEPT));
        }
    }

    private void watch(int interest) {
        if (key != null && key.isValid()) {
            key.interestOps(interest);
        }
    }
}
