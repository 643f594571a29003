package org.lisdiscovery.sip.proxy.internal.transport;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.util.function.IntSupplier;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.sip.proxy.internal.message.Framer;
import org.lisdiscovery.sip.proxy.internal.message.Message;

/** The UDP socket. */
final class Datagrams {
    /** Bridges a pause of the loop. The system may grant less: on Linux, net.core.rmem_max. */
    private static final int BUFFER_BYTES = 4 << 20;

    private static final int READ_PER_TURN = 1024;
    private static final int HANDLED_PER_TURN = 64;

    private final EventLoop loop;
    private final Receiver receiver;
    private final IntSupplier maxMessageBytes;
    private final DatagramChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(65_536);
    private final Backlog backlog = new Backlog();
    private boolean resuming;

    Datagrams(InetSocketAddress address, EventLoop loop, IntSupplier maxMessageBytes, Receiver receiver)
            throws IOException {
        this.loop = loop;
        this.receiver = receiver;
        this.maxMessageBytes = maxMessageBytes;
        this.channel = DatagramChannel.open(Sockets.family(address));
        try {
            channel.setOption(StandardSocketOptions.SO_RCVBUF, BUFFER_BYTES)
                    .setOption(StandardSocketOptions.SO_SNDBUF, BUFFER_BYTES)
                    .bind(address);
            loop.register(channel, SelectionKey.OP_READ, this::serve);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    /** With a full buffer this drops the datagram, as any router on its way might. */
    void send(byte[] bytes, InetSocketAddress to) throws IOException {
        channel.send(
                bytes.length > buffer.capacity()
                        ? ByteBuffer.wrap(bytes)
                        : buffer.clear().put(bytes).flip(),
                to);
    }

    private void serve() {
        read();
        handle();
    }

    private void read() {
        try {
            long now = loop.now();
            for (int i = 0; i < READ_PER_TURN && backlog.hasRoom(); i++) {
                if (!(channel.receive(buffer.clear()) instanceof InetSocketAddress source)) {
                    return;
                }
                byte[] bytes = new byte[buffer.flip().remaining()];
                buffer.get(bytes);
                backlog.add(new Backlog.Datagram(bytes, source, now));
            }
        } catch (IOException e) {
            loop.warn("A datagram could not be read: {}", Failures.describe(e));
        }
    }

    private void handle() {
        try {
            for (int i = 0; i < HANDLED_PER_TURN; i++) {
                Backlog.Datagram next = backlog.poll();
                if (next == null) {
                    return;
                }
                if (StunKeepAlive.isRequest(next.bytes)) {
                    answerKeepAlive(next);
                    continue;
                }
                From from = new From(new Flow(Protocol.UDP, next.source), next.arrived, receiver);
                Framer.datagram(next.bytes, next.bytes.length, maxMessageBytes.getAsInt(), from);
            }
        } finally {
            if (!backlog.isEmpty() && !resuming) {
                resuming = true;
                loop.nextTurn(this::resume);
            }
        }
    }

    private void answerKeepAlive(Backlog.Datagram request) {
        try {
            send(StunKeepAlive.response(request.bytes, request.source), request.source);
        } catch (IOException e) {
            loop.warn("A STUN keep-alive could not be answered: {}", Failures.describe(e));
        }
    }

    private void resume() {
        resuming = false;
        handle();
    }

    private record From(Flow source, long arrived, Receiver receiver) implements Framer.Listener {
        @Override
        public void received(Message message) {
            receiver.received(message, source, arrived);
        }

        @Override
        public boolean mendsLength(Message head) {
            return receiver.isEmergency(head, source);
        }

        @Override
        public void unusable(Message head, int status) {
            receiver.unusable(head, status, source);
        }
    }
}
