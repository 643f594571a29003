package org.lisdiscovery.domain.dhcp.internal;

import java.io.IOException;
import java.net.BindException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.StandardSocketOptions;
import java.time.Duration;
import java.util.Optional;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.common.query.UdpSocket;

/** Asks the DHCP servers on one link. */
final class ServerQuery {
    private final Link link;
    private final InetSocketAddress server;
    private final ClientPort clientPort;
    private final int transaction;

    ServerQuery(Link link, InetSocketAddress server, ClientPort clientPort, int transaction) {
        this.link = link;
        this.server = server;
        this.clientPort = clientPort;
        this.transaction = transaction;
    }

    /**
     * Sends DHCPINFORM. If the client port is taken, any free port is tried, since some servers reply to the source
     * port.
     */
    Answer inform(InetAddress local, Deadline deadline) throws IOException, InterruptedException {
        String way = "DHCPINFORM";
        UdpSocket bound;
        try {
            bound = clientPort.bind(local);
        } catch (BindException e) {
            way += " from an unprivileged port, as " + Failures.describe(e);
            bound = UdpSocket.bind(local, 0);
        }
        byte[] request = Dhcp4Message.inform(transaction, local, link.hardwareBytes());
        try (UdpSocket socket = bound) {
            socket.set(StandardSocketOptions.SO_BROADCAST, true);
            Dhcp4Message ack = socket.exchange(
                    () -> socket.send(request, server),
                    deadline,
                    packet -> Dhcp4Message.readAck(packet.bytes()).filter(reply -> reply.transaction() == transaction));
            return new Answer(ack.names(), way);
        } catch (IOException e) {
            throw new IOException(way + ": " + Failures.describe(e), e);
        }
    }

    /** Sends Information-Request. A server on the link is asked from the link-local address (RFC 8415 §13.1). */
    Answer informationRequest(Deadline deadline) throws IOException, InterruptedException {
        String way = "Information-Request";
        boolean onLink =
                server.getAddress().isMulticastAddress() || server.getAddress().isLinkLocalAddress();
        Optional<InetAddress> local =
                onLink ? link.linkLocal() : link.addresses(Family.V6).stream().findFirst();
        if (local.isEmpty()) {
            throw new BindException("the interface has no IPv6 address to ask from");
        }
        InetSocketAddress to = onLink
                ? new InetSocketAddress(
                        Inet6Address.getByAddress(null, server.getAddress().getAddress(), link.index()),
                        server.getPort())
                : server;
        try (UdpSocket socket = clientPort.bind(local.get())) {
            Stopwatch stopwatch = new Stopwatch();
            Dhcp6Message reply = socket.exchange(
                    () -> socket.send(request(socket.sent() == 0 ? Duration.ZERO : stopwatch.elapsed()), to),
                    deadline,
                    packet -> Dhcp6Message.readReply(packet.bytes())
                            .filter(message -> message.answers(request(Duration.ZERO))));
            if (reply.status() != 0) {
                throw new ProtocolException("refused with status " + reply.status());
            }
            return new Answer(reply.names(), way);
        } catch (BindException e) {
            throw e;
        } catch (IOException e) {
            throw new IOException(way + ": " + Failures.describe(e), e);
        }
    }

    private byte[] request(Duration elapsed) {
        return Dhcp6Message.informationRequest(transaction & 0xff_ffff, link.hardwareBytes(), elapsed);
    }

    /** The names that were learnt. {@code way} tells the report which message or lease they came from. */
    record Answer(Names names, String way) {}
}
