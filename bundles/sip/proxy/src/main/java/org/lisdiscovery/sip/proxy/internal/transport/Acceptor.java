package org.lisdiscovery.sip.proxy.internal.transport;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import org.lisdiscovery.io.IoThread;

/** Takes the connections of one TCP or TLS port. */
final class Acceptor extends ChannelInboundHandlerAdapter {
    private static final int PAUSE_MILLIS = 50;

    private final Protocol protocol;
    private final Connections connections;

    Acceptor(Protocol protocol, Connections connections) {
        this.protocol = protocol;
        this.connections = connections;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object accepted) {
        connections.accept((Channel) accepted, protocol);
    }

    /** File descriptors have run out, most likely. The port stays ready, so without a pause the loop would spin. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        connections.loop().warn("A connection could not be accepted: {}", IoThread.describe(cause));
        connections.makeRoom();
        context.channel().config().setAutoRead(false);
        connections
                .loop()
                .schedule(PAUSE_MILLIS, () -> context.channel().config().setAutoRead(true));
    }
}
