package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** Keys of transactions, each kept for as long as its request may be repeated. */
final class RecentKeys {
    private static final int MAX_KEYS = 100_000;

    private final Map<String, Long> keptUntil = new LinkedHashMap<>();

    void add(String key, long now) {
        keptUntil.put(key, now + Leg.TIMEOUT_MILLIS);
        Iterator<Long> oldest = keptUntil.values().iterator();
        while (oldest.next() <= now || keptUntil.size() > MAX_KEYS) {
            oldest.remove();
        }
    }

    boolean contains(String key, long now) {
        return keptUntil.getOrDefault(key, 0L) > now;
    }
}
