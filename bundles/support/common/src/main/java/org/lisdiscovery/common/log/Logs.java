package org.lisdiscovery.common.log;

import java.time.Duration;
import java.util.Map;
import org.lisdiscovery.common.concurrent.DroppingExecutor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Replaces SLF4J's {@code LoggerFactory}. Any logging backend can stall, on a full pipe or a hung disk, so these
 * loggers hand their lines to a bounded queue. All bundles share one queue, which keeps their lines in order.
 */
public final class Logs {
    /** The component property that holds a {@link Logger}. No configuration file can set it, as files hold only text. */
    public static final String LOGGER_PROPERTY = ".logger";

    static final int CAPACITY = 10_000;

    private static final Duration FLUSH_LIMIT = Duration.ofSeconds(1);
    private static final Logger DIRECT = LoggerFactory.getLogger(Logs.class);
    private static final DroppingExecutor QUEUE = new DroppingExecutor(
            "log", CAPACITY, count -> DIRECT.warn("{} log lines were dropped because the log did not keep up", count));

    private Logs() {}

    public static Logger getLogger(Class<?> type) {
        return getLogger(type.getName());
    }

    public static Logger getLogger(String name) {
        return new QueuedLogger(LoggerFactory.getLogger(name), QUEUE);
    }

    /** Returns the logger that a component's properties give it, or else its usual one. */
    public static Logger forComponent(Map<String, ?> properties, Logger usual) {
        return properties.get(LOGGER_PROPERTY) instanceof Logger given ? given : usual;
    }

    /** Returns how many lines have been dropped in all. */
    public static long dropped() {
        return QUEUE.dropped();
    }

    /** Waits until the queued lines are written, for a second at most. Use it when stopping, never on a call's path. */
    public static void flush() {
        QUEUE.flush(FLUSH_LIMIT);
    }
}
