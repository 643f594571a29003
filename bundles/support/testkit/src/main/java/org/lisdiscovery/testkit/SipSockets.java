package org.lisdiscovery.testkit;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.function.Consumer;
import javax.net.ssl.SSLSocket;

/** Reads SIP messages from the sockets that it is given. */
final class SipSockets {
    private final ServerThreads threads = new ServerThreads("lis-test-sip", Integer.MAX_VALUE);
    private final Consumer<TestSipMessage> receiver;

    SipSockets(Consumer<TestSipMessage> receiver) {
        this.receiver = receiver;
    }

    void serve(DatagramSocket socket) {
        threads.receive(
                socket,
                (bytes, source) -> deliver(
                        new TestSipMessage(bytes, "UDP", source, reply -> SocketIo.send(socket, source, reply))));
    }

    void serve(ServerSocket listener) {
        threads.accept(listener, (socket, number) -> read(socket));
    }

    void serve(Socket connection) {
        threads.converse(connection, (socket, number) -> read(socket));
    }

    void close() {
        threads.close();
    }

    private void read(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        InputStream in = new BufferedInputStream(socket.getInputStream());
        String transport = socket instanceof SSLSocket ? "TLS" : "TCP";
        InetSocketAddress source = (InetSocketAddress) socket.getRemoteSocketAddress();
        while (!socket.isClosed()) {
            byte[] bytes = SocketIo.readMessage(in, Integer.MAX_VALUE);
            deliver(new TestSipMessage(bytes, transport, source, reply -> SocketIo.send(socket, reply)));
        }
    }

    private void deliver(TestSipMessage message) {
        try {
            receiver.accept(message);
        } catch (IllegalStateException | UncheckedIOException e) {
            // The message is recorded, but cannot be answered: it lacks a header, or its sender has gone.
        }
    }
}
