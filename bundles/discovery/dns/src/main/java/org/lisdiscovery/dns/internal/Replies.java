package org.lisdiscovery.dns.internal;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import java.time.Clock;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.dns.Answer.Security;
import org.lisdiscovery.dns.internal.wire.DnsClient;
import org.lisdiscovery.dns.internal.wire.QueryFailure;
import org.lisdiscovery.dns.internal.wire.Transport;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Record;

/**
 * The cache, and the queries in flight that will fill it. It serves one configuration and one set of servers, and is
 * thrown away with them: not even a late answer can cross from one network or DNSSEC mode into the next.
 */
final class Replies {
    private final Transport transport;
    private final DnsClient.Options options;
    private final Clock clock;
    private final Cache<Key, Reply> cache;
    private final Map<Key, Flight> flights = new ConcurrentHashMap<>();

    /** With DNSSEC on, the transport must be one that validates. */
    Replies(Transport transport, DnsSettings settings, Environment environment) {
        this.transport = transport;
        this.options = settings.options();
        this.clock = environment.clock();
        this.cache = Caffeine.newBuilder()
                .executor(Runnable::run)
                .ticker(environment.nanoTime()::getAsLong)
                .maximumWeight(settings.cacheEntries())
                .weigher((Key key, Reply reply) -> reply.weight())
                .expireAfter(Expiry.writing((Key key, Reply reply) -> reply.lifetime()))
                .build();
    }

    /** Returns what is cached under a name, if that is absolute and in lower case as dnsjava spells it. */
    Optional<Reply> cached(String name, int type) {
        return Optional.ofNullable(cache.getIfPresent(new Key(name, type)));
    }

    /** Never completes exceptionally. */
    CompletableFuture<Fetched> fetch(Name name, int type) {
        Key key = new Key(name, type);
        Reply cached = cache.getIfPresent(key);
        if (cached != null) {
            return CompletableFuture.completedFuture(new Fetched(cached, true));
        }
        // The client keeps to the limit itself, and picks who gives way. This bounds the queue in front of it.
        if (flights.size() >= 2 * options.maxQueries() && !flights.containsKey(key)) {
            return CompletableFuture.completedFuture(new Fetched(Reply.of(QueryFailure.overloaded()), false));
        }
        Flight own = new Flight(new CompletableFuture<>(), new Stopwatch());
        Flight earlier = flights.putIfAbsent(key, own);
        if (earlier != null) {
            return earlier.result();
        }
        Record question = Record.newRecord(name, type, DClass.IN);
        CompletableFuture.completedFuture(question)
                .thenCompose(transport::ask)
                .thenApply(response -> Reply.of(question, response, security(response), clock.instant()))
                .exceptionally(Reply::of)
                .thenAccept(reply -> land(key, own, reply));
        return own.result();
    }

    /** Returns how long this query has been in flight; zero if it is not. */
    Duration age(Name name, int type) {
        Flight flight = flights.get(new Key(name, type));
        return flight == null ? Duration.ZERO : flight.age().elapsed();
    }

    private void land(Key key, Flight flight, Reply reply) {
        try {
            if (!reply.lifetime().isZero()) {
                cache.put(key, reply);
            }
        } finally {
            flights.remove(key);
            flight.result().complete(new Fetched(reply, false));
        }
    }

    /** The flag means something only when our own validator has set it. */
    private Security security(Message response) {
        if (!options.dnssec()) {
            return Security.UNCHECKED;
        }
        return response.getHeader().getFlag(Flags.AD) ? Security.SECURE : Security.UNSIGNED;
    }

    record Fetched(Reply reply, boolean cached) {}

    /** The name as dnsjava writes it, in lower case. */
    private record Key(String name, int type) {
        Key(Name name, int type) {
            this(name.toString().toLowerCase(Locale.ROOT), type);
        }
    }

    private record Flight(CompletableFuture<Fetched> result, Stopwatch age) {}
}
