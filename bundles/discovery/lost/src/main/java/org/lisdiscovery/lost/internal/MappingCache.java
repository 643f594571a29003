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
import org.lisdiscovery.lost.internal.LostAnswer.Mapping;

/**
 * The cached mappings and the running searches under one configuration. A mapping serves only the very same location
 * and service. Service boundaries are not used, as a mistake in one would send a call to the wrong answering point.
 */
final class MappingCache {
    private static final int MAX_SEARCHES = 2000;
    /** The shortest head start of a server. Without it, a call with no time left would ask every server at once. */
    private static final Duration MIN_HEAD_START = Duration.ofMillis(100);

    final LostSettings settings;

    private final LostContext context;
    private final Cache<String, CachedMapping> cache;
    private final Map<String, Pending> searches = new ConcurrentHashMap<>();

    /**
     * A mapping that may still be on its way.
     *
     * @param steps gives what has happened so far
     */
    record Pending(CompletableFuture<Optional<Mapping>> mapping, Supplier<List<Step>> steps) {}

    private record CachedMapping(Mapping mapping, Instant until) {}

    MappingCache(LostContext context, LostSettings settings) {
        this.context = context;
        this.settings = settings;
        this.cache = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumSize(settings.cacheEntries())
                .expireAfterWrite(settings.cacheTime())
                .build();
    }

    /** Answers from the cache, joins a search that is under way, or starts one that may outlast {@code deadline}. */
    Pending find(List<LostServer> servers, List<FindService> queries, Deadline deadline) {
        String key = key(servers, queries);
        CachedMapping cached = cache.getIfPresent(key);
        if (cached != null && cached.until().isAfter(context.clock().instant())) {
            return known(
                    Optional.of(cached.mapping()), Step.Status.OK, Step.CACHE, "mapped before, for this very location");
        }
        if (searches.size() >= MAX_SEARCHES) {
            return known(Optional.empty(), Step.Status.FAILED, "search", MAX_SEARCHES + " are already under way");
        }
        Duration half = deadline.remaining().dividedBy(2);
        MappingSearch search = new MappingSearch(
                context,
                new StaggeredAttempts(context.timeouts(), half.compareTo(MIN_HEAD_START) > 0 ? half : MIN_HEAD_START),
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
        Instant now = context.clock().instant();
        Instant latest = now.plus(settings.cacheTime());
        Instant until = mapping.expires().isBefore(latest) ? mapping.expires() : latest;
        if (until.isAfter(now)) {
            cache.put(key, new CachedMapping(mapping, until));
        }
    }

    private static Pending known(Optional<Mapping> mapping, Step.Status status, String subject, String result) {
        return new Pending(
                CompletableFuture.completedFuture(mapping),
                () -> List.of(new Step(MappingSearch.STEP, subject, status, result)));
    }

    /** The key is a digest, so that an entry is small and the location is not kept beyond its retention time. */
    static String key(List<LostServer> servers, List<FindService> queries) {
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
