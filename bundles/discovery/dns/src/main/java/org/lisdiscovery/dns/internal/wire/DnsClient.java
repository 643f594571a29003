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
    /** A query of this age has been sent twice in vain, and is given up when a new query needs its permit. */
    private static final Duration OVERDUE = Duration.ofMillis(500);

    private final IoThread io = new IoThread("dns-io", fault -> LOG.warn("A DNS query went wrong", fault));
    private final SecureRandom random = new SecureRandom();
    /** For the I/O thread only. */
    private final Set<DnsTransaction> oldestFirst = new LinkedHashSet<>();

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

    /** Returns a transport to these servers. The limit on queries counts those of all transports together. */
    public DnsTransport transport(NameServers servers, Options options) {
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

    private void start(Record question, NameServers servers, Options options, CompletableFuture<Message> response) {
        if (oldestFirst.size() >= options.maxQueries()) {
            // Otherwise queries that no server answers could hold every permit.
            DnsTransaction oldest = oldestFirst.iterator().next();
            if (oldest.age().compareTo(OVERDUE) < 0) {
                response.completeExceptionally(QueryFailure.overloaded());
                return;
            }
            oldest.giveUp();
        }
        NameServerQuery.QueryContext queryContext =
                new NameServerQuery.QueryContext(io, random, question, options.dnssec());
        DnsTransaction exchange =
                new DnsTransaction(queryContext, servers, options.timeout(), response, oldestFirst::remove);
        oldestFirst.add(exchange);
        exchange.start();
        servers.configured().forEach(server -> probe(server, queryContext, options));
    }

    /** Sends a copy of the question to a server that is down, one probe at a time, to notice the server's return. */
    private static void probe(NameServer server, NameServerQuery.QueryContext queryContext, Options options) {
        if (server.beginProbe()) {
            NameServers alone = new NameServers(Stream.of(server));
            new DnsTransaction(
                            queryContext,
                            alone,
                            options.timeout(),
                            new CompletableFuture<>(),
                            over -> server.endProbe())
                    .start();
        }
    }

    /**
     * The settings of a transport's queries.
     *
     * @param timeout for one question, over all servers and retransmissions
     * @param dnssec whether to ask for signatures, and for answers that the server itself would refuse as bogus
     */
    public record Options(Duration timeout, int maxQueries, boolean dnssec) {}
}
