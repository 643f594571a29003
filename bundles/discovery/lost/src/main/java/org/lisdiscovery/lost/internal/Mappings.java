package org.lisdiscovery.lost.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.lost.internal.Answer.Mapping;

/**
 * The mappings that are known or being searched for under one configuration. One serves only the very same location
 * and service: service boundaries are not used, as a mistake in them would send a call to the neighbours.
 */
final class Mappings {
    private static final int MAX_SEARCHES = 2000;
    /** A call that has no time left must not make its search ask every server at once. */
    private static final Duration LEAST_PATIENCE = Duration.ofMillis(100);

    final LostSettings settings;

    private final Tools tools;
    private final Cache<String, Kept> cache;
    private final Map<String, Pending> searches = new ConcurrentHashMap<>();

    /**
     * A mapping that may still be on its way.
     *
     * @param steps gives what has happened so far
     */
    record Pending(CompletableFuture<Optional<Mapping>> mapping, Supplier<List<Step>> steps) {}

    private record Kept(Mapping mapping, Instant until) {}

    Mappings(Tools tools, LostSettings settings) {
        this.tools = tools;
        this.settings = settings;
        this.cache = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumSize(settings.cacheEntries())
                .expireAfterWrite(settings.cacheTime())
                .build();
    }

    /** Answers from the cache, joins a search that is under way, or starts one that may outlast {@code deadline}. */
    Pending find(List<Server> servers, List<Query> queries, Deadline deadline) {
        String key = key(servers, queries);
        Kept kept = cache.getIfPresent(key);
        if (kept != null && kept.until().isAfter(tools.clock().instant())) {
            return known(
                    Optional.of(kept.mapping()), Step.Status.OK, Step.CACHE, "mapped before, for this very location");
        }
        if (searches.size() >= MAX_SEARCHES) {
            return known(Optional.empty(), Step.Status.FAILED, "search", MAX_SEARCHES + " are already under way");
        }
        Duration half = deadline.remaining().dividedBy(2);
        Search search = new Search(
                tools,
                new Alternatives(tools.timeouts(), half.compareTo(LEAST_PATIENCE) > 0 ? half : LEAST_PATIENCE),
                Deadline.after(deadline.remaining().plus(settings.background())));
        CompletableFuture<Void> go = new CompletableFuture<>();
        Pending own = new Pending(
                go.thenCompose(started -> search.run(servers, queries)).whenComplete((found, failure) -> {
                    if (failure == null) {
                        found.ifPresent(mapping -> keep(key, mapping));
                    }
                    searches.remove(key);
                }),
                search::steps);
        Pending earlier = searches.putIfAbsent(key, own);
        if (earlier != null) {
            return earlier;
        }
        go.complete(null);
        return own;
    }

    private void keep(String key, Mapping mapping) {
        Instant now = tools.clock().instant();
        Instant latest = now.plus(settings.cacheTime());
        Instant until = mapping.expires().isBefore(latest) ? mapping.expires() : latest;
        if (until.isAfter(now)) {
            cache.put(key, new Kept(mapping, until));
        }
    }

    private static Pending known(Optional<Mapping> mapping, Step.Status status, String subject, String result) {
        return new Pending(
                CompletableFuture.completedFuture(mapping),
                () -> List.of(new Step(Search.STEP, subject, status, result)));
    }

    /** A digest, so that an entry is small and the location itself is not kept beyond its retention time. */
    static String key(List<Server> servers, List<Query> queries) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(servers.toString().getBytes(UTF_8));
            queries.forEach(query -> digest.update(query.toXml(List.of()).getBytes(UTF_8)));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
