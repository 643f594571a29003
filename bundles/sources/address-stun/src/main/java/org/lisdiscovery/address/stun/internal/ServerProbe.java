package org.lisdiscovery.address.stun.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * Asks one server over one address family. The server's addresses are started one after another, with a short delay,
 * until one answers (RFC 8305 §5).
 */
final class ServerProbe {
    private static final Duration FIRST_INTERVAL = Duration.ofMillis(500);

    private final Selector selector;
    private final SecureRandom random;
    private final Inquiry inquiry;
    private final Deque<InetSocketAddress> untried;
    private final Map<BindingTransaction, DatagramChannel> running = new LinkedHashMap<>();
    private final Duration interval;
    private Deadline nextStart = Deadline.after(Duration.ZERO);
    private Optional<HostAddress> answer = Optional.empty();

    ServerProbe(List<InetSocketAddress> endpoints, Selector selector, SecureRandom random, Inquiry inquiry) {
        this.untried = new ArrayDeque<>(endpoints);
        this.selector = selector;
        this.random = random;
        this.inquiry = inquiry;
        // The interval is shorter than RFC 8489 §6.2.1 advises only if three requests would not fit otherwise.
        Duration fifth = inquiry.deadline().remaining().dividedBy(5);
        this.interval = fifth.compareTo(FIRST_INTERVAL) < 0 ? fifth : FIRST_INTERVAL;
    }

    Optional<HostAddress> answer() {
        return answer;
    }

    boolean isOver() {
        return running.isEmpty() && untried.isEmpty();
    }

    /** Returns the moments at which {@link #advance} has something to send. */
    Stream<Deadline> dueTimes() {
        Stream<Deadline> retransmissions = running.keySet().stream().map(BindingTransaction::nextRequest);
        return untried.isEmpty() ? retransmissions : Stream.concat(retransmissions, Stream.of(nextStart));
    }

    /** Reads responses, and sends the requests that are due. Never blocks. */
    void advance() throws IOException {
        if (!untried.isEmpty() && nextStart.hasPassed()) {
            start(untried.remove());
        }
        for (BindingTransaction transaction : List.copyOf(running.keySet())) {
            try {
                answer = transaction.advance();
            } catch (IOException e) {
                end(transaction, Step.Status.FAILED, Failures.describe(e));
                nextStart = Deadline.after(Duration.ZERO);
            }
            if (answer.isPresent()) {
                String address = IpAddresses.format(answer.get().address());
                if (transaction.wasPlain()) {
                    end(
                            transaction,
                            Step.Status.WARNING,
                            address + ", as a plain MAPPED-ADDRESS, which some routers rewrite");
                } else {
                    end(transaction, Step.Status.OK, address);
                }
                stop(Step.Status.SKIPPED, "no answer yet, and another address of that server has answered");
                return;
            }
        }
    }

    /** Ends the transactions that are still running, and notes the reason for each. */
    void stop(Step.Status status, String reason) throws IOException {
        untried.clear();
        for (BindingTransaction transaction : List.copyOf(running.keySet())) {
            end(transaction, status, reason);
        }
    }

    private void start(InetSocketAddress server) throws IOException {
        DatagramChannel channel = DatagramChannel.open();
        try {
            channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
            channel.connect(server);
        } catch (IOException | IllegalArgumentException e) {
            // This is normal for an IPv6 server address on a host without IPv6.
            channel.close();
            note(server, Step.Status.SKIPPED, "cannot be reached from here: " + Failures.describe(e));
            return;
        }
        byte[] id = new byte[BindingCodec.ID_BYTES];
        random.nextBytes(id);
        running.put(new BindingTransaction(channel, server, new BindingCodec(id), interval), channel);
        nextStart = Deadline.after(interval.dividedBy(2));
    }

    private void end(BindingTransaction transaction, Step.Status status, String result) throws IOException {
        note(transaction.server(), status, result);
        DatagramChannel channel = running.remove(transaction);
        if (channel != null) {
            channel.close();
        }
    }

    private void note(InetSocketAddress server, Step.Status status, String result) {
        inquiry.note(IpAddresses.formatHost(server.getAddress()) + ":" + server.getPort(), status, result);
    }
}
