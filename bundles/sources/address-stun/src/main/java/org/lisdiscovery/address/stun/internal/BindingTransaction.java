package org.lisdiscovery.address.stun.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;

/**
 * One Binding request and its retransmissions (RFC 8489 §6.2.1). The socket is connected, so it receives only the
 * server's packets.
 */
final class BindingTransaction {
    private static final int MAX_REQUESTS = 7;
    private static final int MAX_DATAGRAM = 2048;

    private final DatagramChannel channel;
    private final InetSocketAddress server;
    private final BindingCodec binding;
    private Duration interval;
    private Deadline nextRequest = Deadline.after(Duration.ZERO);
    private int requests;
    private boolean plain;

    BindingTransaction(
            DatagramChannel channel, InetSocketAddress server, BindingCodec binding, Duration firstInterval) {
        this.channel = channel;
        this.server = server;
        this.binding = binding;
        this.interval = firstInterval;
    }

    /**
     * A remote server cannot have seen a loopback address. Believing one would allow a LIS on loopback to be contacted.
     */
    static boolean isPlausible(InetAddress reported, InetAddress server) {
        Scope scope = Scope.of(reported);
        return scope != Scope.UNUSABLE && (scope != Scope.LOOPBACK || server.isLoopbackAddress());
    }

    InetSocketAddress server() {
        return server;
    }

    /** Returns whether the answer had only a plain MAPPED-ADDRESS. */
    boolean wasPlain() {
        return plain;
    }

    Deadline nextRequest() {
        return nextRequest;
    }

    /**
     * Reads what has arrived, and sends the request if that is due. Never blocks.
     *
     * @throws IOException with words for the report, if the transaction has failed
     */
    Optional<HostAddress> advance() throws IOException {
        try {
            Optional<HostAddress> answer = receive();
            if (answer.isEmpty() && nextRequest.hasPassed()) {
                send();
            }
            return answer;
        } catch (PortUnreachableException e) {
            throw new IOException("nothing listens there", e);
        }
    }

    private void send() throws IOException {
        if (requests++ == MAX_REQUESTS) {
            throw new IOException("no answer");
        }
        channel.write(ByteBuffer.wrap(binding.request()));
        nextRequest = Deadline.after(interval);
        interval = interval.multipliedBy(2);
    }

    private Optional<HostAddress> receive() throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(MAX_DATAGRAM);
        channel.read(buffer);
        Optional<BindingCodec.Mapped> mapped = binding.read(Arrays.copyOf(buffer.array(), buffer.position()));
        plain = mapped.filter(BindingCodec.Mapped::plain).isPresent();
        Optional<InetAddress> reported = mapped.map(BindingCodec.Mapped::address);
        if (reported.isPresent() && !isPlausible(reported.get(), server.getAddress())) {
            throw new ProtocolException(
                    "reported " + IpAddresses.format(reported.get()) + ", which it cannot have seen");
        }
        InetAddress local = IpAddresses.plain(((InetSocketAddress) channel.getLocalAddress()).getAddress());
        return reported.map(address -> HostAddress.of(address, local));
    }
}
