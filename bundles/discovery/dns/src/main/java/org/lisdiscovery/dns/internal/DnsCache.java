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
import org.lisdiscovery.dns.internal.wire.DnsTransport;
import org.lisdiscovery.dns.internal.wire.QueryFailure;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Record;

/**
 * The cache, and the queries in flight that will fill it. It serves one configuration and one set of servers, and is
 * thrown away with them: not even a late answer can cross from one network or DNSSEC mode into the next.
 */
final class DnsCache {
    private final DnsTransport transport;
    private final DnsClient.Options options;
    private final Clock clock;
    private final Cache<Key, DnsReply> cache;
    private final Map<Key, PendingQuery> pending = new ConcurrentHashMap<>();

    /** With DNSSEC on, the transport must be one that validates. */
    DnsCache(DnsTransport transport, DnsSettings settings, DnsEnvironment environment) {
        this.transport = transport;
        this.options = settings.options();
        this.clock = environment.clock();
        this.cache = Caffeine.newBuilder()
                .executor(Runnable::run)
                .ticker(environment.nanoTime()::getAsLong)
                .maximumWeight(settings.cacheEntries())
                .weigher((Key key, DnsReply reply) -> reply.weight())
                .expireAfter(Expiry.writing((Key key, DnsReply reply) -> reply.lifetime()))
                .build();
    }

    /** Returns what is cached under a name, if that is absolute and in lower case as dnsjava spells it. */
    Optional<DnsReply> cached(String name, int type) {
        return Optional.ofNullable(cache.getIfPresent(new Key(name, type)));
    }

    /** Returns the cached reply, or joins or starts a query. The future never completes exceptionally. */
    CompletableFuture<Fetched> fetch(Name name, int type) {
        Key key = new Key(name, type);
        DnsReply cached = cache.getIfPresent(key);
        if (cached != null) {
            return CompletableFuture.completedFuture(new Fetched(cached, true));
        }
        // DnsClient enforces queries.max itself. This check only bounds the queue of DnsClient's thread.
        if (pending.size() >= 2 * options.maxQueries() && !pending.containsKey(key)) {
            return CompletableFuture.completedFuture(new Fetched(DnsReply.of(QueryFailure.overloaded()), false));
        }
        PendingQuery own = new PendingQuery(new CompletableFuture<>(), new Stopwatch());
        PendingQuery earlier = pending.putIfAbsent(key, own);
        if (earlier != null) {
            return earlier.result();
        }
        Record question = Record.newRecord(name, type, DClass.IN);
        CompletableFuture.completedFuture(question)
                .thenCompose(transport::ask)
                .thenApply(response -> DnsReply.of(question, response, security(response), clock.instant()))
                .exceptionally(DnsReply::of)
                .thenAccept(reply -> complete(key, own, reply));
        return own.result();
    }

    /** Returns how long this query has been in flight; zero if it is not. */
    Duration age(Name name, int type) {
        PendingQuery query = pending.get(new Key(name, type));
        return query == null ? Duration.ZERO : query.age().elapsed();
    }

    private void complete(Key key, PendingQuery query, DnsReply reply) {
        try {
            if (!reply.lifetime().isZero()) {
                cache.put(key, reply);
            }
        } finally {
            pending.remove(key);
            query.result().complete(new Fetched(reply, false));
        }
    }

    /** The AD flag is trusted only when our own validator has set it. */
    private Security security(Message response) {
        if (!options.dnssec()) {
            return Security.UNCHECKED;
        }
        return response.getHeader().getFlag(Flags.AD) ? Security.SECURE : Security.UNSIGNED;
    }

    record Fetched(DnsReply reply, boolean cached) {}

    /** The name as dnsjava writes it, in lower case. */
    private record Key(String name, int type) {
        Key(Name name, int type) {
            this(name.toString().toLowerCase(Locale.ROOT), type);
        }
    }

    private record PendingQuery(CompletableFuture<Fetched> result, Stopwatch age) {}
}
