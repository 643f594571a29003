package org.lisdiscovery.server.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Counts requests by their result. Each count starts at 0, since Prometheus misses the first rise of a new one. */
final class Results {
    static final String LOCATED = "located";
    static final String DEREFERENCED = "dereferenced";
    static final String REFUSED = "refused";
    static final String RATE_LIMITED = "rateLimited";

    private final Map<String, Long> counts = new ConcurrentHashMap<>();

    Results() {
        List.of(
                        LOCATED,
                        DEREFERENCED,
                        REFUSED,
                        RATE_LIMITED,
                        "notLocatable",
                        "locationUnknown",
                        "timeout",
                        "generalLisError")
                .forEach(result -> counts.put(result, 0L));
    }

    void count(String result) {
        counts.merge(result, 1L, Long::sum);
    }

    Map<String, Long> snapshot() {
        return Map.copyOf(counts);
    }
}
