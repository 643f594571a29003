package org.lisdiscovery.testkit;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.xbill.DNS.Message;

/** The sockets and threads of a {@link TestDns}. */
final class DnsListener {
    private static final int MAX_THREADS = 130;

    private final Responder responder;
    private final SocketIo.Pair port;
    private final ServerThreads threads = new ServerThreads("testkit-dns", MAX_THREADS);
    private final ScheduledThreadPoolExecutor timer =
            new ScheduledThreadPoolExecutor(1, ServerThreads.daemons("testkit-dns"));

    DnsListener(Responder responder) throws IOException {
        this.responder = responder;
        port = SocketIo.bind(
                new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), MAX_THREADS);
    }

    void start() {
        threads.receive(
                port.udp(), (query, client) -> respond(query, false, wire -> SocketIo.send(port.udp(), client, wire)));
        threads.accept(port.tcp(), (connection, number) -> converse(connection));
    }

    InetSocketAddress address() {
        return (InetSocketAddress) port.tcp().getLocalSocketAddress();
    }

    void close() {
        threads.close();
        timer.shutdownNow();
    }

    private void converse(Socket connection) throws IOException {
        DataInputStream in = new DataInputStream(connection.getInputStream());
        while (!connection.isClosed()) {
            respond(in.readNBytes(in.readUnsignedShort()), true, wire -> {
                ByteBuffer framed = ByteBuffer.allocate(2 + wire.length);
                SocketIo.send(
                        connection,
                        framed.putShort((short) wire.length).put(wire).array());
            });
        }
    }

    private void respond(byte[] received, boolean overTcp, Consumer<byte[]> client) throws IOException {
        Message query = new Message(received);
        if (query.getQuestion() != null) {
            responder.respond(query, overTcp, (wire, delay) -> {
                if (delay.isZero()) {
                    client.accept(wire);
                } else {
                    timer.schedule(() -> client.accept(wire), delay.toNanos(), TimeUnit.NANOSECONDS);
                }
            });
        }
    }

    /** Answers a query. */
    interface Responder {
        void respond(Message query, boolean tcp, Reply reply);
    }

    /** Sends a response to one client. */
    interface Reply {
        void send(byte[] wire, Duration delay);
    }
}
