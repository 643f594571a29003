package org.lisdiscovery.common.query;

import java.io.Closeable;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.SocketOption;
import java.net.SocketTimeoutException;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.concurrent.Stopwatch;

/**
 * A UDP socket for request and reply, used by one thread. An interruption ends a wait but leaves the socket open, so
 * that a last packet can be sent.
 */
public final class UdpSocket implements Closeable {
    /**
     * The first retransmission interval of NAT-PMP (RFC 6886 §3.1). It is the default, because the other protocols specify seconds, which an emergency call does not have.
     */
    private static final Duration FIRST_INTERVAL = Duration.ofMillis(250);

    private static final int MAX_DATAGRAM_BYTES = 8192;

    private final DatagramChannel channel;
    private final Selector selector;
    private final ByteBuffer buffer = ByteBuffer.allocate(MAX_DATAGRAM_BYTES);
    private int sent;

    private UdpSocket(DatagramChannel channel, Selector selector) {
        this.channel = channel;
        this.selector = selector;
    }

    /** Opens a socket that shares its port with no other; port 0 is any free one. */
    public static UdpSocket bind(InetAddress local, int port) throws IOException {
        DatagramChannel channel = open(local);
        try {
            channel.configureBlocking(false);
            channel.bind(new InetSocketAddress(local, port));
            return new UdpSocket(channel, Selector.open());
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    private static DatagramChannel open(InetAddress local) throws IOException {
        try {
            return DatagramChannel.open(
                    local instanceof Inet4Address ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6);
        } catch (UnsupportedOperationException e) {
            throw new IOException("IPv6 is turned off in this JVM", e);
        }
    }

    /** Opens a socket that takes packets from this peer only, and learns from ICMP when nothing listens there. */
    public static UdpSocket connect(InetAddress local, InetSocketAddress peer) throws IOException {
        UdpSocket socket = bind(local, 0);
        try {
            socket.channel.connect(peer);
            return socket;
        } catch (IOException | RuntimeException e) {
            socket.close();
            throw e;
        }
    }

    /** Returns the address that packets are sent from, which a connected socket knows even if bound to any. */
    public InetAddress local() {
        return channel.socket().getLocalAddress();
    }

    public <T> void set(SocketOption<T> option, T value) throws IOException {
        channel.setOption(option, value);
    }

    public int port() {
        return channel.socket().getLocalPort();
    }

    /** Returns how many packets have been sent. */
    public int sent() {
        return sent;
    }

    public void send(byte[] packet, InetSocketAddress to) throws IOException {
        channel.send(ByteBuffer.wrap(packet), to);
        sent++;
    }

    /**
     * Sends a request, and retransmits it at doubling intervals until the reader accepts a packet. The request is sent
     * at least once.
     *
     * @throws SocketTimeoutException at the deadline
     * @throws PortUnreachableException if the socket is connected and ICMP says that nothing listens
     */
    public <T> T exchange(Request request, Deadline deadline, Reader<T> reader)
            throws IOException, InterruptedException {
        return exchange(request, FIRST_INTERVAL, deadline, reader);
    }

    /** The same, with another interval before the first retransmission. */
    public <T> T exchange(Request request, Duration firstInterval, Deadline deadline, Reader<T> reader)
            throws IOException, InterruptedException {
        Stopwatch stopwatch = new Stopwatch();
        Duration interval = firstInterval;
        try {
            do {
                request.send();
                Optional<T> reply = receive(deadline.atMost(interval), reader);
                if (reply.isPresent()) {
                    return reply.get();
                }
                interval = interval.multipliedBy(2);
            } while (!deadline.hasPassed());
        } catch (PortUnreachableException e) {
            throw new PortUnreachableException(
                    "nothing listens on UDP port " + channel.socket().getPort());
        }
        throw new SocketTimeoutException("no answer in " + stopwatch.elapsed().toMillis() + " ms");
    }

    private <T> Optional<T> receive(Deadline deadline, Reader<T> reader) throws IOException, InterruptedException {
        channel.register(selector, SelectionKey.OP_READ);
        Optional<T> reply = Optional.empty();
        do {
            selector.select(deadline.timeoutMillis());
            selector.selectedKeys().clear();
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            if (channel.receive(buffer.clear()) instanceof InetSocketAddress sender) {
                reply = reader.read(new Packet(sender.getAddress(), Arrays.copyOf(buffer.array(), buffer.position())));
            }
        } while (reply.isEmpty() && !deadline.hasPassed());
        return reply;
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            selector.close();
        }
    }

    /** Sends the packets of one attempt. */
    @FunctionalInterface
    public interface Request {
        void send() throws IOException;
    }

    /** Picks out the reply. */
    @FunctionalInterface
    public interface Reader<T> {
        /** Returns nothing for a packet that is not the reply, and throws if the reply is a refusal. */
        Optional<T> read(Packet packet) throws IOException;
    }

    /** A packet that has arrived. The reader may keep its bytes. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Packet(InetAddress sender, byte[] bytes) {}
}
