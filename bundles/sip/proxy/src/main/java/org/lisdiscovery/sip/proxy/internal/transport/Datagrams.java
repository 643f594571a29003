package org.lisdiscovery.sip.proxy.internal.transport;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.DatagramPacket;
import io.netty.handler.flush.FlushConsolidationHandler;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.lisdiscovery.io.IoThread;
import org.lisdiscovery.sip.proxy.internal.message.Framer;
import org.lisdiscovery.sip.proxy.internal.message.Message;

/**
 * The UDP socket. It reads ahead into a backlog before it handles a datagram, because the system's buffer may be small
 * and does not tell how long a call has waited there.
 */
final class Datagrams extends SimpleChannelInboundHandler<DatagramPacket> {
    /** Bridges a pause of the SIP thread. The system may grant less: on Linux, net.core.rmem_max. */
    private static final int BUFFER_BYTES = 4 << 20;
    /** Netty's NIO transport holds 64 KB for each datagram of one read. */
    private static final int PER_READ = 16;

    /** The datagrams of one turn leave together, up to this many in one system call. */
    private static final int PER_WRITE = 16;

    private static final int MAX_READ_AHEAD = 1024;
    private static final int HANDLED_PER_TURN = 64;
    private static final int OVERHEAD_BYTES = 200;

    /** About a second of a call storm. */
    private final long maxBacklogBytes = Math.min(16 << 20, Runtime.getRuntime().maxMemory() / 16);

    private final Queue<Datagram> backlog = new ArrayDeque<>();
    private final EventLoop loop;
    private final Receiver receiver;
    private final IntSupplier maxMessageBytes;
    private final Channel channel;
    private final boolean ipv4Only;
    private EventLoop.Timer nextTurn;
    private long backlogBytes;
    private int readThisTurn;
    private int readAhead;

    Datagrams(InetSocketAddress address, EventLoop loop, IntSupplier maxMessageBytes, Receiver receiver)
            throws IOException {
        super(DatagramPacket.class);
        this.loop = loop;
        this.receiver = receiver;
        this.maxMessageBytes = maxMessageBytes;
        this.nextTurn = loop.idle();
        this.ipv4Only = address.getAddress() instanceof Inet4Address;
        this.channel = loop.io().udp(address, PER_READ);
        channel.config()
                .setOptions(Map.of(ChannelOption.SO_RCVBUF, BUFFER_BYTES, ChannelOption.SO_SNDBUF, BUFFER_BYTES));
        channel.config().setWriteBufferWaterMark(new WriteBufferWaterMark(BUFFER_BYTES / 4, BUFFER_BYTES / 2));
        IoThread.require(channel.pipeline()
                .addLast(new FlushConsolidationHandler(PER_WRITE, true), this)
                .bind(address));
    }

    /** Drops the datagram if the send buffer is full, as any router on its way might. */
    void send(byte[] bytes, InetSocketAddress to, Consumer<String> onFailure) {
        if (ipv4Only && to.getAddress() instanceof Inet6Address) {
            loop.execute(() -> onFailure.accept("the proxy listens on IPv4 only"));
        } else if (channel.isWritable()) {
            loop.io()
                    .onFailure(
                            channel.writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(bytes), to)),
                            cause -> loop.execute(() -> onFailure.accept(IoThread.describe(cause))));
        }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
        Datagram datagram = new Datagram(ByteBufUtil.getBytes(packet.content()), packet.sender(), loop.now());
        backlog.add(datagram);
        readThisTurn++;
        account(datagram.bytes.length + OVERHEAD_BYTES);
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        if (nextTurn.isPending()) {
            return;
        }
        if (readThisTurn < PER_READ) {
            turn();
        } else {
            nextTurn = loop.schedule(0, this::turn);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        loop.warn("A datagram could not be read: {}", IoThread.describe(cause));
    }

    /** Handles a part of the backlog, unless the last read was full: the socket then has more, which comes first. */
    private void turn() {
        readAhead += readThisTurn;
        if (readThisTurn < PER_READ || readAhead >= MAX_READ_AHEAD) {
            readAhead = 0;
            for (int i = 0; i < HANDLED_PER_TURN && !backlog.isEmpty(); i++) {
                Datagram next = backlog.remove();
                account(-next.bytes.length - OVERHEAD_BYTES);
                loop.io().guarded(() -> handle(next));
            }
        }
        readThisTurn = 0;
        if (!backlog.isEmpty()) {
            nextTurn = loop.schedule(0, this::turn);
        }
    }

    private void account(int change) {
        backlogBytes += change;
        channel.config().setAutoRead(backlogBytes < maxBacklogBytes);
    }

    private void handle(Datagram datagram) {
        if (StunKeepAlive.isRequest(datagram.bytes)) {
            send(
                    StunKeepAlive.response(datagram.bytes, datagram.source),
                    datagram.source,
                    cause -> loop.warn("A STUN keep-alive could not be answered: {}", cause));
        } else {
            Framer.datagram(datagram.bytes, datagram.bytes.length, maxMessageBytes.getAsInt(), datagram);
        }
    }

    /** A datagram in the backlog, with the {@link EventLoop#now()} at which it was read. */
    private final class Datagram implements Framer.Listener {
        private final byte[] bytes;
        private final InetSocketAddress source;
        private final long arrived;

        Datagram(byte[] bytes, InetSocketAddress source, long arrived) {
            this.bytes = bytes;
            this.source = source;
            this.arrived = arrived;
        }

        @Override
        public void received(Message message) {
            receiver.received(message, new Flow(Protocol.UDP, source), arrived);
        }

        @Override
        public boolean mendsLength(Message head) {
            return receiver.isEmergency(head, new Flow(Protocol.UDP, source));
        }

        @Override
        public void unusable(Message head, int status) {
            receiver.unusable(head, status, new Flow(Protocol.UDP, source));
        }
    }
}
