package org.lisdiscovery.testkit;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A STUN server on loopback that answers Binding requests (RFC 8489), as if a NAT of your choice stood in between. */
public final class TestStun implements AutoCloseable {
    private static final int HEADER_BYTES = 20;
    private static final int MAGIC_COOKIE = 0x2112A442;
    private static final short BINDING_REQUEST = 0x0001;
    private static final short BINDING_SUCCESS = 0x0101;
    private static final short XOR_MAPPED_ADDRESS = 0x0020;

    private final ServerThreads threads = new ServerThreads("testkit-stun", 1);
    private final DatagramSocket socket;
    private final InetSocketAddress address;
    private final AtomicInteger requests = new AtomicInteger();
    private final AtomicInteger toDrop = new AtomicInteger();
    private volatile @Nullable InetAddress reported;

    private TestStun(InetAddress loopback) throws IOException {
        socket = new DatagramSocket(0, loopback);
        address = new InetSocketAddress(loopback, socket.getLocalPort());
    }

    /** Starts a server on a free port of 127.0.0.1. Until told otherwise, it reports each client's real address. */
    public static TestStun start() throws IOException {
        return start(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    }

    /** Starts a server on a free port of another loopback address, such as ::1. */
    public static TestStun start(InetAddress loopback) throws IOException {
        if (!loopback.isLoopbackAddress()) {
            throw new IllegalArgumentException(loopback.getHostAddress() + " is not a loopback address");
        }
        TestStun stun = new TestStun(loopback);
        stun.threads.receive(stun.socket, stun::serve);
        return stun;
    }

    /** Returns the address that the server listens on. */
    public InetSocketAddress address() {
        return address;
    }

    /** Returns the server's address as HOST:PORT, for a configuration or {@code --stun}. */
    public String hostPort() {
        return SocketIo.hostPort(address);
    }

    /** Tells every client that this is its address. It may be of either family; nothing is ever sent to it. */
    public TestStun report(InetAddress publicAddress) {
        reported = publicAddress;
        return this;
    }

    /** Leaves the next {@code count} requests unanswered; {@link Integer#MAX_VALUE} makes a silent server. */
    public TestStun drop(int count) {
        toDrop.set(count);
        return this;
    }

    /** Returns how many Binding requests have arrived, dropped and retransmitted ones included. */
    public int requests() {
        return requests.get();
    }

    @Override
    public void close() {
        threads.close();
    }

    private void serve(byte[] request, InetSocketAddress client) {
        if (isBindingRequest(request)) {
            requests.incrementAndGet();
            if (toDrop.getAndUpdate(left -> Math.max(0, left - 1)) <= 0) {
                SocketIo.send(socket, client, response(request, client));
            }
        }
    }

    private static boolean isBindingRequest(byte[] packet) {
        ByteBuffer header = ByteBuffer.wrap(packet);
        return packet.length >= HEADER_BYTES
                && header.getShort(0) == BINDING_REQUEST
                && header.getShort(2) == packet.length - HEADER_BYTES
                && header.getInt(4) == MAGIC_COOKIE;
    }

    private byte[] response(byte[] request, InetSocketAddress client) {
        InetAddress chosen = reported;
        byte[] mapped = (chosen == null ? client.getAddress() : chosen).getAddress();
        // The cookie and the transaction identifier are also the mask (RFC 8489 §14.2).
        for (int i = 0; i < mapped.length; i++) {
            mapped[i] ^= request[4 + i];
        }
        return ByteBuffer.allocate(HEADER_BYTES + 8 + mapped.length)
                .putShort(BINDING_SUCCESS)
                .putShort((short) (8 + mapped.length))
                .put(request, 4, 16)
                .putShort(XOR_MAPPED_ADDRESS)
                .putShort((short) (4 + mapped.length))
                .putShort((short) (mapped.length == 4 ? 1 : 2))
                .putShort((short) (client.getPort() ^ (MAGIC_COOKIE >>> 16)))
                .put(mapped)
                .array();
    }
}
