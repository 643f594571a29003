package org.lisdiscovery.sip.proxy.internal.transport;

import java.io.EOFException;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.sip.proxy.internal.message.Framer;
import org.lisdiscovery.sip.proxy.internal.message.Message;

/** One TCP or TLS connection. What cannot be written at once waits here, so that a slow peer holds up nobody else. */
public final class Connection {
    private static final int OPENING_MILLIS = 10_000;
    private static final int MAX_HELD_BYTES = 16 << 20;
    /** What a queued message costs beside its bytes. */
    private static final int OVERHEAD = 96;

    private final Connections table;
    private final SocketChannel channel;
    private final Flow flow;
    private final String name;
    private final SelectionKey key;
    private final Framer framer = new Framer(new Messages());
    private final @Nullable TlsSession tls;
    private final EventLoop.Timer opening;
    private final Queue<ByteBuffer> unwritten = new ArrayDeque<>(2);
    private final List<Consumer<String>> waitingForOpen = new ArrayList<>();
    private final Set<Runnable> closeListeners = new HashSet<>();
    private long unwrittenBytes;
    private long held;
    private long deliveries;
    private boolean connected;
    private boolean open;
    private boolean closed;

    Connection(Connections table, SocketChannel channel, Flow flow, String name, @Nullable SSLEngine engine)
            throws IOException {
        this.table = table;
        this.channel = channel;
        this.flow = flow;
        this.name = name;
        this.tls = engine == null ? null : new TlsSession(engine, table, this);
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true).setOption(StandardSocketOptions.SO_KEEPALIVE, true);
        int first = channel.isConnectionPending() ? SelectionKey.OP_CONNECT : SelectionKey.OP_WRITE;
        this.key = table.loop().register(channel, first, () -> attempt(this::ready));
        this.opening = table.loop().schedule(OPENING_MILLIS, () -> close("no connection within 10 s"));
    }

    /** Returns whether it has been made, TLS handshake included, and has not ended. */
    public boolean isOpen() {
        return open && !closed;
    }

    public boolean isClosed() {
        return closed;
    }

    /** Returns a number that grows whenever anything arrives. */
    public long deliveries() {
        return deliveries;
    }

    /** Has a task run, in a later turn of the loop, when the connection ends after it has been open. */
    public void addCloseListener(Runnable listener) {
        if (!closed) {
            closeListeners.add(listener);
        } else if (open) {
            table.loop().execute(listener);
        }
    }

    public void removeCloseListener(Runnable listener) {
        closeListeners.remove(listener);
    }

    public void close(String cause) {
        if (!closed) {
            closed = true;
            opening.cancel();
            EventLoop.close(channel);
            table.closed(this);
            table.used(this, -held);
            held = 0;
            unwritten.clear();
            waitingForOpen.forEach(sender -> table.loop().execute(() -> sender.accept(cause)));
            waitingForOpen.clear();
            closeListeners.forEach(this::addCloseListener);
            closeListeners.clear();
        }
    }

    Flow flow() {
        return flow;
    }

    String name() {
        return name;
    }

    long held() {
        return held;
    }

    void send(byte[] bytes, Consumer<String> onFailure) {
        if (!open) {
            waitingForOpen.add(onFailure);
        }
        attempt(() -> {
            if (tls == null) {
                write(bytes);
            } else {
                tls.send(bytes);
            }
        });
    }

    /** Runs a step that may end the connection, and accounts for the memory that it leaves in use. */
    void attempt(Step step) {
        if (closed) {
            return;
        }
        try {
            step.run();
        } catch (IOException e) {
            close(Failures.describe(e));
        } catch (RuntimeException e) {
            close(e.getClass().getName());
        }
        long now = unwrittenBytes + framer.held() + (tls == null ? 0 : tls.held());
        if (now > MAX_HELD_BYTES) {
            close("it does not take what is sent to it");
        }
        if (!closed) {
            long change = now - held;
            held = now;
            table.used(this, change);
        }
    }

    void write(byte[] bytes) throws IOException {
        unwritten.add(ByteBuffer.wrap(bytes));
        unwrittenBytes += bytes.length + OVERHEAD;
        if (connected && unwritten.size() == 1) {
            flush();
        }
    }

    void deliver(ByteBuffer data) throws IOException {
        deliveries += data.remaining();
        framer.feed(data, table.maxMessageBytes());
    }

    void opened() {
        if (!open) {
            open = true;
            opening.cancel();
            waitingForOpen.clear();
        }
    }

    private void ready() throws IOException {
        if (!connected) {
            connected = channel.finishConnect();
            if (!connected) {
                return;
            }
            if (tls == null) {
                opened();
            } else {
                tls.start();
            }
        }
        flush();
        ByteBuffer data = table.scratch();
        if (channel.read(data) < 0) {
            throw new EOFException("it closed the connection");
        }
        if (tls == null) {
            deliver(data.flip());
        } else {
            tls.received(data.flip());
        }
    }

    private void flush() throws IOException {
        for (ByteBuffer next = unwritten.peek(); next != null; next = unwritten.peek()) {
            channel.write(next);
            if (next.hasRemaining()) {
                break;
            }
            unwrittenBytes -= unwritten.remove().capacity() + OVERHEAD;
        }
        key.interestOps(SelectionKey.OP_READ | (unwritten.isEmpty() ? 0 : SelectionKey.OP_WRITE));
    }

    interface Step {
        void run() throws IOException;
    }

    private final class Messages implements Framer.Listener {
        @Override
        public void received(Message message) {
            table.loop()
                    .guarded(() -> table.receiver()
                            .received(message, flow, table.loop().now()));
        }

        @Override
        public void unusable(Message head, int status) {
            table.loop().guarded(() -> table.receiver().unusable(head, status, flow));
        }

        @Override
        public void ping() {
            send(new byte[] {'\r', '\n'}, cause -> {});
        }
    }
}
