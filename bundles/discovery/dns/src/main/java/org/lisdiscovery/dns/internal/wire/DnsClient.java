package org.lisdiscovery.dns.internal.wire;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.io.IoThread;
import org.slf4j.Logger;
import org.xbill.DNS.Message;
import org.xbill.DNS.Record;

/** Sends queries, a bounded number at a time, from one thread. */
public final class DnsClient implements AutoCloseable {
    private static final Logger LOG = Logs.getLogger(DnsClient.class);
    /** A query that is this old has been sent twice in vain, and is the first to give way. */
    private static final Duration OVERDUE = Duration.ofMillis(500);

    private final IoThread io = new IoThread("dns-io", fault -> LOG.warn("A DNS query went wrong", fault));
    private final SecureRandom random = new SecureRandom();
    /** For the I/O thread only. */
    private final Set<Exchange> oldestFirst = new LinkedHashSet<>();

    public DnsClient() throws IOException {
        // The first socket and the first random number are slow, and no call should wait for them.
        io.execute(() -> {
            random.nextInt();
            try {
                IoThread.close(io.udp(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 1));
            } catch (IOException e) {
                LOG.debug("No UDP socket could be opened", e);
            }
        });
    }

    /** Returns a way to these servers. The limit on queries counts those of all transports together. */
    public Transport transport(Servers servers, Options options) {
        return question -> {
            CompletableFuture<Message> response = new CompletableFuture<>();
            io.execute(() -> start(question, servers, options, response));
            return response;
        };
    }

    /** Closes every socket and waits for the thread to end. Queries in flight never complete. */
    @Override
    public void close() {
        io.close();
    }

    private void start(Record question, Servers servers, Options options, CompletableFuture<Message> response) {
        if (oldestFirst.size() >= options.maxQueries()) {
            // Otherwise names that nobody answers for could take every place.
            Exchange oldest = oldestFirst.iterator().next();
            if (oldest.age().compareTo(OVERDUE) < 0) {
                response.completeExceptionally(QueryFailure.overloaded());
                return;
            }
            oldest.giveUp();
        }
        Conversation.Setting setting = new Conversation.Setting(io, random, question, options.dnssec());
        Exchange exchange = new Exchange(setting, servers, options.timeout(), response, oldestFirst::remove);
        oldestFirst.add(exchange);
        exchange.start();
        servers.configured().forEach(server -> probe(server, setting, options));
    }

    /** A server that is down gets a copy of one question at a time, which nobody waits for, to notice its return. */
    private static void probe(NameServer server, Conversation.Setting setting, Options options) {
        if (server.beginProbe()) {
            Servers alone = new Servers(Stream.of(server));
            new Exchange(setting, alone, options.timeout(), new CompletableFuture<>(), over -> server.endProbe())
                    .start();
        }
    }

    /**
     * How to ask.
     *
     * @param timeout for one question, over all servers and retransmissions
     * @param dnssec whether to ask for signatures, and for answers that the server itself would refuse as bogus
     */
    public record Options(Duration timeout, int maxQueries, boolean dnssec) {}
}
