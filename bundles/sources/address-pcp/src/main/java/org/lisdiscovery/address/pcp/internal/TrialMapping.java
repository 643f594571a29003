package org.lisdiscovery.address.pcp.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Optional;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.query.UdpSocket;
import org.lisdiscovery.gateway.Gateway;

/** A mapping that is made only to see its external address, since PCP has no request for the address alone. */
final class TrialMapping {
    /** How long the mapping stays if the request to delete it is lost. Most gateways raise this to 120 s. */
    private static final Duration LIFETIME = Duration.ofSeconds(30);

    private static final Duration DELETION_WHEN_INTERRUPTED = Duration.ofMillis(300);

    private final Gateway gateway;
    private final InetSocketAddress server;
    private final byte[] nonce = new byte[MapCodec.NONCE_BYTES];
    private final Inquiry inquiry;

    TrialMapping(Gateway gateway, int port, SecureRandom random, Inquiry inquiry) {
        this.gateway = gateway;
        this.server = new InetSocketAddress(gateway.address(), port);
        this.inquiry = inquiry;
        random.nextBytes(nonce);
    }

    /** Makes the mapping and deletes it. */
    MapCodec.Response run(Duration timeout, Deadline deadline) throws IOException, InterruptedException {
        // We bind the mapped port and never read from it, so the mapping exposes no service.
        try (UdpSocket held = UdpSocket.bind(gateway.local(), 0);
                UdpSocket socket = UdpSocket.connect(gateway.local(), server)) {
            MapCodec codec = new MapCodec(gateway.local(), held.port(), nonce);
            MapCodec.Response response;
            try {
                response = socket.exchange(
                        () -> socket.send(codec.request(LIFETIME), server),
                        deadline.atMost(timeout),
                        packet -> codec.read(packet.bytes()));
            } catch (InterruptedException e) {
                delete(socket, codec, Deadline.after(DELETION_WHEN_INTERRUPTED));
                throw e;
            } catch (IOException e) {
                // The mapping may exist all the same: after a timeout or a retransmission, a reply may have been lost.
                if (e instanceof SocketTimeoutException || socket.sent() > 1) {
                    delete(socket, codec, deadline.atMost(timeout.dividedBy(4)));
                }
                throw e;
            }
            boolean mapped = response instanceof MapCodec.Mapped;
            if (mapped || socket.sent() > 1) {
                Optional<String> failure = delete(socket, codec, deadline.atMost(timeout.dividedBy(4)));
                failure.filter(reason -> mapped).ifPresent(this::noteLeftBehind);
            }
            return response;
        }
    }

    /** Asks for the deletion at least once, even past the deadline. Returns the reason if it is not confirmed. */
    private Optional<String> delete(UdpSocket socket, MapCodec codec, Deadline deadline) throws InterruptedException {
        try {
            MapCodec.Response response = socket.exchange(
                    () -> socket.send(codec.request(Duration.ZERO), server),
                    deadline,
                    packet -> codec.read(packet.bytes()).filter(TrialMapping::answersDeletion));
            return response instanceof MapCodec.Refused refused ? Optional.of(refused.reason()) : Optional.empty();
        } catch (IOException e) {
            return Optional.of(Failures.describe(e));
        }
    }

    /** A response with a lifetime is a late copy of the response that created the mapping. */
    private static boolean answersDeletion(MapCodec.Response response) {
        return !(response instanceof MapCodec.Mapped mapped)
                || mapped.lifetime().isZero();
    }

    private void noteLeftBehind(String reason) {
        inquiry.note(
                gateway.toString(),
                Status.WARNING,
                "the mapping's deletion is not confirmed, so it may stay until it expires: " + reason);
    }
}
