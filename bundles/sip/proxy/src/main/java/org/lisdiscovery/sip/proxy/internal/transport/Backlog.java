package org.lisdiscovery.sip.proxy.internal.transport;

import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Datagrams that have been read and not yet dealt with. Reading is cheap, so the socket is emptied first: the system's
 * buffer may be small, and it does not tell how long a call has been waiting in it.
 */
final class Backlog {
    private static final int OVERHEAD_BYTES = 200;

    /** About a second of a call storm. */
    private final long maxBytes = Math.min(16 << 20, Runtime.getRuntime().maxMemory() / 16);

    private final Queue<Datagram> waiting = new ArrayDeque<>();
    private long bytes;

    boolean hasRoom() {
        return bytes < maxBytes;
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    void add(Datagram datagram) {
        waiting.add(datagram);
        bytes += datagram.bytes.length + OVERHEAD_BYTES;
    }

    @Nullable
    Datagram poll() {
        Datagram oldest = waiting.poll();
        bytes -= oldest == null ? 0 : oldest.bytes.length + OVERHEAD_BYTES;
        return oldest;
    }

    /** What came, from where, and at which {@link EventLoop#now()}. */
    static final class Datagram {
        final byte[] bytes;
        final InetSocketAddress source;
        final long arrived;

        Datagram(byte[] bytes, InetSocketAddress source, long arrived) {
            this.bytes = bytes;
            this.source = source;
            this.arrived = arrived;
        }
    }
}
