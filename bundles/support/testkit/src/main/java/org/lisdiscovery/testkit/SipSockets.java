package org.lisdiscovery.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLSocket;

/** Reads SIP messages from the sockets that it is given, each on a thread that ends when the socket is closed. */
final class SipSockets implements AutoCloseable {
    private static final Pattern LENGTH = Pattern.compile("(?im)^(?:content-length|l)\\s*:\\s*(\\d{1,8})");
    private static final int BLANK_LINE = 0x0d0a0d0a;

    private final Set<Closeable> open = ConcurrentHashMap.newKeySet();
    private final Consumer<TestSipMessage> receiver;
    private volatile boolean closed;

    SipSockets(Consumer<TestSipMessage> receiver) {
        this.receiver = receiver;
    }

    void serve(DatagramSocket socket) {
        run(socket, () -> {
            socket.setReceiveBufferSize(4 << 20);
            byte[] buffer = new byte[65_535];
            while (!closed) {
                DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
                socket.receive(packet);
                InetSocketAddress source = (InetSocketAddress) packet.getSocketAddress();
                byte[] bytes = Arrays.copyOf(buffer, packet.getLength());
                deliver(new TestSipMessage(bytes, "UDP", source, reply -> send(socket, source, reply)));
            }
        });
    }

    void serve(ServerSocket listener) {
        run(listener, () -> {
            while (!closed) {
                serve(listener.accept());
            }
        });
    }

    void serve(Socket socket) {
        run(socket, () -> {
            socket.setTcpNoDelay(true);
            InputStream in = new BufferedInputStream(socket.getInputStream());
            String transport = socket instanceof SSLSocket ? "TLS" : "TCP";
            InetSocketAddress source = (InetSocketAddress) socket.getRemoteSocketAddress();
            while (!closed) {
                deliver(new TestSipMessage(read(in), transport, source, reply -> send(socket, reply)));
            }
        });
    }

    static void send(DatagramSocket socket, InetSocketAddress to, byte[] message) {
        try {
            socket.send(new DatagramPacket(message, message.length, to));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void send(Socket socket, byte[] message) {
        try {
            synchronized (socket) {
                socket.getOutputStream().write(message);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        closed = true;
        open.forEach(this::release);
    }

    private void deliver(TestSipMessage message) {
        try {
            receiver.accept(message);
        } catch (IllegalStateException | UncheckedIOException e) {
            // The message is recorded, but cannot be answered: it lacks a header, or its sender has gone.
        }
    }

    private static byte[] read(InputStream in) throws IOException {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        int lastFour = 0;
        while (lastFour != BLANK_LINE) {
            int next = in.read();
            if (next < 0) {
                throw new EOFException();
            }
            if (message.size() > 0 || (next != '\r' && next != '\n')) {
                message.write(next);
                lastFour = lastFour << 8 | next;
            }
        }
        Matcher length = LENGTH.matcher(message.toString(ISO_8859_1));
        message.writeBytes(in.readNBytes(length.find() ? Integer.parseInt(length.group(1)) : 0));
        return message.toByteArray();
    }

    private void run(Closeable socket, Reading reading) {
        open.add(socket);
        Thread thread = new Thread(
                () -> {
                    try {
                        reading.run();
                    } catch (IOException e) {
                        // Closed, by us or by the other side.
                    } finally {
                        release(socket);
                    }
                },
                "lis-test-sip");
        thread.setDaemon(true);
        thread.start();
    }

    private void release(Closeable socket) {
        open.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            // The socket is being discarded, so a failure to close it does not matter.
        }
    }

    private interface Reading {
        void run() throws IOException;
    }
}
