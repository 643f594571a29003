package org.lisdiscovery.dns.internal.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import io.netty.handler.codec.LengthFieldPrepender;
import java.io.EOFException;
import java.io.IOException;
import java.net.PortUnreachableException;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.io.IoThread;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;

/**
 * One question, sent to one server. Against forgery (RFC 5452 §9), the query has a random identifier and its own
 * connected socket on a random port, and a response to any other question is ignored.
 */
final class NameServerQuery {
    /** Some gateways drop a query with EDNS instead of refusing it. */
    private static final int SENDS_WITH_EDNS = 2;

    private final QueryContext queryContext;
    private final NameServer server;
    private final long responsesBefore;
    private final Listener listener;
    private @Nullable Channel udp;
    private @Nullable Channel tcp;
    private @Nullable String failure;
    private boolean answeredBadly;
    private boolean ednsRefused;
    private boolean overTcp;
    private boolean closed;
    private int sends;
    private int id;

    NameServerQuery(QueryContext queryContext, NameServer server, Listener listener) {
        this.queryContext = queryContext;
        this.server = server;
        this.responsesBefore = server.responses();
        this.listener = listener;
        this.ednsRefused = !server.takesEdns();
    }

    NameServer server() {
        return server;
    }

    boolean hasFailed() {
        return failure != null;
    }

    boolean answeredBadly() {
        return answeredBadly;
    }

    /** Returns whether the server has answered nothing, not even another question, since this query began. */
    boolean serverWasSilent() {
        return sends > 0 && server.responses() == responsesBefore;
    }

    boolean hasBegun() {
        return sends > 0 || hasFailed();
    }

    Step trouble() {
        String subject = IpAddresses.formatHost(server.address().getAddress()) + ":"
                + server.address().getPort();
        return new Step("dns-server", subject, Step.Status.FAILED, failure == null ? "silent" : failure);
    }

    /** Sends the question, or sends it again. */
    void send() {
        if (overTcp) {
            return;
        }
        try {
            Channel channel = udp == null ? connect() : udp;
            sends++;
            write(channel);
        } catch (IOException e) {
            broke(e);
        }
    }

    void close() {
        closed = true;
        IoThread.close(udp);
        IoThread.close(tcp);
    }

    private Channel connect() throws IOException {
        udp = queryContext.io().udp(server.address(), 1);
        id = queryContext.random().nextInt(1 << 16);
        return IoThread.require(udp.pipeline().addLast(new Inbound()).connect(server.address()));
    }

    private void write(Channel channel) {
        queryContext.io().onFailure(channel.writeAndFlush(Unpooled.wrappedBuffer(query())), this::broke);
    }

    private byte[] query() {
        return DnsMessages.query(id, queryContext.question(), usesEdns(), queryContext.dnssec());
    }

    private boolean usesEdns() {
        return queryContext.dnssec() || (!ednsRefused && server.takesEdns() && sends <= SENDS_WITH_EDNS);
    }

    private void consider(byte[] wire) {
        if (!DnsMessages.isResponseWithId(wire, id)) {
            return;
        }
        Message response;
        try {
            response = new Message(wire);
        } catch (IOException | RuntimeException e) {
            fail("sent something that is no DNS message", true);
            return;
        }
        if (DnsMessages.isAbout(response, queryContext.question())) {
            judge(response);
        }
    }

    private void judge(Message response) {
        server.responded();
        int code = response.getRcode();
        if (response.getHeader().getFlag(Flags.TC)) {
            retryOverTcp();
        } else if (DnsMessages.mayRefuseEdns(response) && !ednsRefused && !queryContext.dnssec() && !overTcp) {
            ednsRefused = true;
            // Another identifier, so that a repeated refusal of the EDNS query does not fail the plain query.
            id ^= 1 + queryContext.random().nextInt(0xFFFF);
            send();
        } else if (code != Rcode.NOERROR && code != Rcode.NXDOMAIN) {
            fail("answered " + Rcode.string(code), true);
        } else if (DnsMessages.isReferral(response)) {
            fail("does not recurse: it only named other servers", true);
        } else {
            // A late answer to one of the first queries has an OPT record, and shows a server that is only slow.
            if (response.getOPT() != null || !usesEdns()) {
                server.takesEdns(response.getOPT() != null);
            }
            close();
            listener.answered(this, response);
        }
    }

    private void retryOverTcp() {
        if (overTcp) {
            fail("truncated its answer even over TCP", true);
            return;
        }
        IoThread.close(udp);
        overTcp = true;
        try {
            tcp = queryContext.io().tcp(server.address());
            // Each message has its length in front (RFC 1035 §4.2.2).
            tcp.pipeline()
                    .addLast(
                            new LengthFieldPrepender(2),
                            new LengthFieldBasedFrameDecoder(2 + 0xFFFF, 0, 2, 0, 2),
                            new Inbound());
            queryContext.io().onFailure(tcp.connect(server.address()), this::broke);
        } catch (IOException e) {
            broke(e);
        }
    }

    /** Takes the failure of a socket. */
    private void broke(Throwable cause) {
        if (closed) {
            return;
        }
        if (overTcp) {
            // Only EDNS can bring a large answer now, so EDNS gets another chance.
            server.takesEdns(true);
            fail("truncated its answer, and TCP failed: " + IoThread.describe(cause), true);
        } else {
            fail(cause instanceof PortUnreachableException ? "nothing listens there" : IoThread.describe(cause), false);
        }
    }

    private void fail(String reason, boolean answered) {
        failure = reason;
        answeredBadly = answered;
        close();
        listener.failed();
    }

    /** Takes the events of the UDP or the TCP channel. */
    private final class Inbound extends SimpleChannelInboundHandler<Object> {
        Inbound() {
            super(Object.class);
        }

        @Override
        public void channelActive(ChannelHandlerContext context) {
            if (overTcp) {
                write(context.channel());
            }
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, Object message) {
            ByteBuf wire = message instanceof DatagramPacket packet ? packet.content() : (ByteBuf) message;
            if (context.channel().isOpen()) {
                queryContext.io().guarded(() -> consider(ByteBufUtil.getBytes(wire)));
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            if (context.channel().equals(tcp)) {
                exceptionCaught(context, new EOFException("the connection was closed"));
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            queryContext.io().guarded(() -> broke(cause));
        }
    }

    /** What the queries for one question have in common. */
    record QueryContext(IoThread io, SecureRandom random, Record question, boolean dnssec) {}

    /** Is told how a query ended. */
    interface Listener {
        void answered(NameServerQuery query, Message response);

        void failed();
    }
}
