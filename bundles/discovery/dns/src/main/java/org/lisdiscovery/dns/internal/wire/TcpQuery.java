package org.lisdiscovery.dns.internal.wire;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One query on a TCP connection of its own; each message has its length in front (RFC 1035 §4.2.2). */
final class TcpQuery implements Closeable {
    private final EventLoop loop;
    private final Consumer<byte[]> whenReceived;
    private final Consumer<IOException> whenFailed;
    private final SocketChannel channel;
    private final ByteBuffer query;
    private final ByteBuffer length = ByteBuffer.allocate(2);
    private @Nullable ByteBuffer message;

    TcpQuery(EventLoop loop, byte[] wire, Consumer<byte[]> whenReceived, Consumer<IOException> whenFailed)
            throws IOException {
        this.loop = loop;
        this.whenReceived = whenReceived;
        this.whenFailed = whenFailed;
        query = ByteBuffer.allocate(2 + wire.length)
                .putShort((short) wire.length)
                .put(wire)
                .flip();
        channel = SocketChannel.open();
    }

    void connect(InetSocketAddress server) throws IOException {
        channel.configureBlocking(false);
        loop.watch(channel, channel.connect(server) ? SelectionKey.OP_WRITE : SelectionKey.OP_CONNECT, this::proceed);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void proceed() {
        try {
            if (!query.hasRemaining()) {
                read();
            } else if (channel.finishConnect()) {
                channel.write(query);
                loop.watch(channel, query.hasRemaining() ? SelectionKey.OP_WRITE : SelectionKey.OP_READ, this::proceed);
            }
        } catch (IOException e) {
            whenFailed.accept(e);
        }
    }

    private void read() throws IOException {
        if (message == null && fill(length)) {
            message = ByteBuffer.allocate(Short.toUnsignedInt(length.getShort(0)));
            length.clear();
        }
        ByteBuffer whole = message;
        if (whole != null && fill(whole)) {
            message = null;
            byte[] wire = new byte[whole.capacity()];
            whole.get(0, wire);
            whenReceived.accept(wire);
        }
    }

    private boolean fill(ByteBuffer buffer) throws IOException {
        if (channel.read(buffer) < 0) {
            throw new EOFException("the connection was closed");
        }
        return !buffer.hasRemaining();
    }
}
