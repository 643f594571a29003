package org.lisdiscovery.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The binding, reading and writing that the test servers have in common. */
final class SocketIo {
    private static final Pattern LENGTH = Pattern.compile("(?im)^(?:content-length|l)\\s*:\\s*(\\d{1,8})");
    private static final int BLANK_LINE = 0x0d0a0d0a;
    private static final int BIND_ATTEMPTS = 50;

    private SocketIo() {}

    /** Binds one port for both TCP and UDP; port 0 is a free one. */
    static Pair bind(InetSocketAddress address, int backlog) throws IOException {
        for (int attempt = 1; ; attempt++) {
            ServerSocket tcp = new ServerSocket(address.getPort(), backlog, address.getAddress());
            try {
                return new Pair(tcp, new DatagramSocket(tcp.getLocalSocketAddress()));
            } catch (IOException e) {
                tcp.close();
                // A port that is free for TCP may be taken for UDP.
                if (!(e instanceof BindException) || address.getPort() != 0 || attempt == BIND_ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    static String hostPort(InetSocketAddress address) {
        String host = address.getAddress().getHostAddress().replace("0:0:0:0:0:0:0:1", "::1");
        return (address.getAddress() instanceof Inet6Address ? "[" + host + "]" : host) + ":" + address.getPort();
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

    /** Reads a SIP or HTTP message: its head, and as much body as its Content-Length says. */
    static byte[] readMessage(InputStream in, int maxHeadBytes) throws IOException {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        int lastFour = 0;
        while (lastFour != BLANK_LINE) {
            int next = in.read();
            if (next < 0 || message.size() > maxHeadBytes) {
                throw new EOFException("no whole message");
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

    record Pair(ServerSocket tcp, DatagramSocket udp) {}
}
