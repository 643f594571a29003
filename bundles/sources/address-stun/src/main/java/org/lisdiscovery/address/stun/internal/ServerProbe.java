package org.lisdiscovery.address.stun.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.common.query.ParallelQueries;
import org.lisdiscovery.common.query.UdpSocket;

/**
 * Asks one server over one address family. The server's addresses are started one after another, with a short delay,
 * until one answers (RFC 8305 §5).
 */
final class ServerProbe {
    private static final Duration FIRST_INTERVAL = Duration.ofMillis(500);

    /** At doubling intervals, this is the time for the seven requests of RFC 8489 §6.2.1. */
    private static final int MAX_INTERVALS = 127;

    private final SecureRandom random = new SecureRandom();
    private final Inquiry inquiry;
    private final Deadline end;
    private final Duration interval;
    private volatile boolean answered;

    // Guarded by this.
    private final Queue<InetSocketAddress> untried;
    private Deadline nextStart = Deadline.after(Duration.ZERO);

    ServerProbe(List<InetSocketAddress> endpoints, Deadline end, Inquiry inquiry) {
        this.untried = new ArrayDeque<>(endpoints);
        this.end = end;
        this.inquiry = inquiry;
        // The interval is shorter than RFC 8489 §6.2.1 advises only if three requests would not fit otherwise.
        Duration fifth = inquiry.deadline().remaining().dividedBy(5);
        this.interval = fifth.compareTo(FIRST_INTERVAL) < 0 ? fifth : FIRST_INTERVAL;
    }

    /**
     * A remote server cannot have seen a loopback address. Believing one would allow a LIS on loopback to be contacted.
     */
    static boolean isPlausible(InetAddress reported, InetAddress server) {
        Scope scope = Scope.of(reported);
        return scope != Scope.UNUSABLE && (scope != Scope.LOOPBACK || server.isLoopbackAddress());
    }

    /** Returns the first answer, if there is any. */
    List<HostAddress> run() throws InterruptedException {
        List<HostAddress> answers = ParallelQueries.until(
                "stun-address",
                Collections.nCopies(untried.size(), this),
                ServerProbe::askNext,
                any -> true,
                Duration.ZERO);
        return answers.stream().limit(1).toList();
    }

    /** Runs on one thread for each address. */
    private List<HostAddress> askNext() throws InterruptedException {
        List<HostAddress> answer = ask(awaitTurn());
        if (answer.isEmpty()) {
            startNextNow();
        }
        return answer;
    }

    private synchronized InetSocketAddress awaitTurn() throws InterruptedException {
        while (!nextStart.hasPassed()) {
            wait(nextStart.timeoutMillis());
        }
        nextStart = Deadline.after(interval.dividedBy(2));
        return untried.remove();
    }

    private synchronized void startNextNow() {
        nextStart = Deadline.after(Duration.ZERO);
        notifyAll();
    }

    private List<HostAddress> ask(InetSocketAddress server) throws InterruptedException {
        UdpSocket socket;
        try {
            InetAddress any = IpAddresses.of(new byte[server.getAddress().getAddress().length]);
            socket = UdpSocket.connect(any, server);
        } catch (IOException e) {
            // This is normal for an IPv6 server address on a host without IPv6.
            note(server, Status.SKIPPED, "cannot be reached from here: " + Failures.describe(e));
            return List.of();
        }
        try (socket) {
            return List.of(HostAddress.of(mappedAddress(socket, server), IpAddresses.plain(socket.local())));
        } catch (SocketTimeoutException e) {
            note(server, Status.FAILED, "no answer");
        } catch (PortUnreachableException e) {
            note(server, Status.FAILED, "nothing listens there");
        } catch (IOException e) {
            note(server, Status.FAILED, Failures.describe(e));
        } catch (InterruptedException e) {
            if (answered) {
                note(server, Status.SKIPPED, "no answer yet, and another address of that server has answered");
            } else {
                note(server, Status.FAILED, "no answer");
            }
            throw e;
        }
        return List.of();
    }

    /** One Binding transaction. The socket is connected, so it receives only the server's packets. */
    private InetAddress mappedAddress(UdpSocket socket, InetSocketAddress server)
            throws IOException, InterruptedException {
        byte[] id = new byte[BindingCodec.ID_BYTES];
        random.nextBytes(id);
        BindingCodec binding = new BindingCodec(id);
        BindingCodec.Mapped mapped = socket.exchange(
                () -> socket.send(binding.request(), server),
                interval,
                end.atMost(interval.multipliedBy(MAX_INTERVALS)),
                packet -> binding.read(packet.bytes()));
        String address = IpAddresses.format(mapped.address());
        if (!isPlausible(mapped.address(), server.getAddress())) {
            throw new ProtocolException("reported " + address + ", which it cannot have seen");
        }
        answered = true;
        if (mapped.plain()) {
            note(server, Status.WARNING, address + ", as a plain MAPPED-ADDRESS, which some routers rewrite");
        } else {
            note(server, Status.OK, address);
        }
        return mapped.address();
    }

    private void note(InetSocketAddress server, Status status, String result) {
        inquiry.note(IpAddresses.formatHost(server.getAddress()) + ":" + server.getPort(), status, result);
    }
}
