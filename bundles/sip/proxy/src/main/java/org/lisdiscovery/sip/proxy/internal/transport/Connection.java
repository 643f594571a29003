package org.lisdiscovery.sip.proxy.internal.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.io.IoThread;
import org.lisdiscovery.sip.proxy.internal.message.Framer;
import org.lisdiscovery.sip.proxy.internal.message.Message;

/** One TCP or TLS connection. Unwritten messages wait in its channel, so a slow peer holds up nobody else. */
public final class Connection {
    private static final int OPENING_MILLIS = 10_000;
    private static final int MAX_HELD_BYTES = 16 << 20;
    /** What a queued message costs beside its bytes. */
    private static final int OVERHEAD_BYTES = 96;

    private final Connections table;
    private final Channel channel;
    private final Flow flow;
    private final String name;
    private final Inbound inbound = new Inbound();
    private final Framer framer = new Framer(inbound);
    private final @Nullable Tls tls;
    private final EventLoop.Timer opening;
    private final List<Consumer<String>> waitingForOpen = new ArrayList<>();
    private final Set<Runnable> closeListeners = new HashSet<>();
    private long unwrittenBytes;
    private long held;
    private long deliveries;
    private boolean open;
    private boolean closed;

    Connection(Connections table, Channel channel, Flow flow, String name, @Nullable SSLEngine engine) {
        this.table = table;
        this.channel = channel;
        this.flow = flow;
        this.name = name;
        this.tls = engine == null ? null : new Tls(engine, table.handshakes());
        channel.config().setOption(ChannelOption.SO_KEEPALIVE, true);
        // One read a turn, so that a busy peer holds up nobody else.
        channel.config().setRecvByteBufAllocator(new AdaptiveRecvByteBufAllocator().maxMessagesPerRead(1));
        this.opening = table.loop().schedule(OPENING_MILLIS, () -> close("no connection within 10 s"));
        channel.pipeline().addLast(inbound);
        if (tls != null) {
            channel.pipeline().addFirst(tls);
        } else if (channel.isActive()) {
            opened();
        }
    }

    /** Returns whether the connection is established, TLS handshake included, and has not ended. */
    public boolean isOpen() {
        return open && !closed;
    }

    public boolean isClosed() {
        return closed;
    }

    /** Returns how many bytes have arrived. */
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
            IoThread.close(channel);
            table.closed(this);
            table.used(this, -held);
            held = 0;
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
        if (closed) {
            return;
        }
        int size = bytes.length + OVERHEAD_BYTES;
        unwrittenBytes += size;
        if (!open) {
            waitingForOpen.add(onFailure);
        }
        channel.write(Unpooled.wrappedBuffer(bytes)).addListener(written -> {
            unwrittenBytes -= size;
            if (written.isSuccess()) {
                account();
            } else {
                close(IoThread.describe(written.cause()));
            }
        });
        if (open) {
            channel.flush();
        }
        account();
    }

    /** Tells the table how much memory the connection holds now. */
    private void account() {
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

    private void opened() {
        if (!closed) {
            open = true;
            opening.cancel();
            waitingForOpen.clear();
            channel.flush();
        }
    }

    /** Netty's TLS handler, which also tells how much memory it holds for records that it cannot decrypt yet. */
    private static final class Tls extends SslHandler {
        Tls(SSLEngine engine, Executor handshakes) {
            super(engine, handshakes);
            // The connection's own timer covers the handshake.
            setHandshakeTimeoutMillis(0);
        }

        int held() {
            return internalBuffer().capacity();
        }
    }

    /** Takes the channel's events and bytes, and the messages that the framer finds in those bytes. */
    private final class Inbound extends SimpleChannelInboundHandler<ByteBuf> implements Framer.Listener {
        Inbound() {
            super(ByteBuf.class);
        }

        @Override
        public void channelActive(ChannelHandlerContext context) {
            if (tls == null) {
                opened();
            }
        }

        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            if (event instanceof SslHandshakeCompletionEvent handshake) {
                if (handshake.isSuccess()) {
                    opened();
                } else {
                    exceptionCaught(context, handshake.cause());
                }
            } else if (event instanceof SslCloseCompletionEvent) {
                close("it ended the TLS session");
            }
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf data) throws IOException {
            if (!closed) {
                deliveries += data.readableBytes();
                framer.feed(data.nioBuffer(), table.maxMessageBytes());
            }
        }

        @Override
        public void channelReadComplete(ChannelHandlerContext context) {
            account();
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            close("it closed the connection");
        }

        /** The message of an unchecked exception might quote a location, so only its type is told. */
        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            boolean expected = cause instanceof IOException || cause.getCause() instanceof IOException;
            close(expected ? IoThread.describe(cause) : cause.getClass().getName());
        }

        @Override
        public void received(Message message) {
            table.loop()
                    .io()
                    .guarded(() -> table.receiver()
                            .received(message, flow, table.loop().now()));
        }

        @Override
        public void unusable(Message head, int status) {
            table.loop().io().guarded(() -> table.receiver().unusable(head, status, flow));
        }

        @Override
        public void ping() {
            send(new byte[] {'\r', '\n'}, cause -> {});
        }
    }
}
