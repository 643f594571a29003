package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;

/** A map whose entries expire, and whose oldest entries make room for new ones. */
final class ExpiringMap<V> {
    /** The heap that an entry takes beside its value. */
    private static final int ENTRY_BYTES = 200;

    private final Map<String, Map.Entry<Long, V>> entries = new LinkedHashMap<>();
    private final EventLoop loop;
    private final int lifetimeMillis;
    private final long maxBytes;
    private final ToIntFunction<V> valueBytes;
    private long bytes;

    /** Holds as much as fits into a part of the heap, and into 32 MiB. */
    ExpiringMap(EventLoop loop, int lifetimeMillis, int heapDivisor, ToIntFunction<V> valueBytes) {
        this.loop = loop;
        this.lifetimeMillis = lifetimeMillis;
        this.maxBytes = Math.min(32 << 20, Runtime.getRuntime().maxMemory() / heapDivisor);
        this.valueBytes = valueBytes;
    }

    void put(String key, V value) {
        long now = loop.now();
        remove(key);
        entries.put(key, Map.entry(now + lifetimeMillis, value));
        bytes += bytesOf(value);
        Iterator<Map.Entry<Long, V>> oldest = entries.values().iterator();
        while (oldest.hasNext()) {
            Map.Entry<Long, V> entry = oldest.next();
            if (entry.getKey() > now && bytes <= maxBytes) {
                return;
            }
            bytes -= bytesOf(entry.getValue());
            oldest.remove();
        }
    }

    @Nullable
    V get(String key) {
        return unlessExpired(entries.get(key));
    }

    @Nullable
    V remove(String key) {
        Map.Entry<Long, V> entry = entries.remove(key);
        bytes -= entry == null ? 0 : bytesOf(entry.getValue());
        return unlessExpired(entry);
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    private @Nullable V unlessExpired(Map.@Nullable Entry<Long, V> entry) {
        return entry == null || entry.getKey() <= loop.now() ? null : entry.getValue();
    }

    private int bytesOf(V value) {
        return ENTRY_BYTES + valueBytes.applyAsInt(value);
    }
}
