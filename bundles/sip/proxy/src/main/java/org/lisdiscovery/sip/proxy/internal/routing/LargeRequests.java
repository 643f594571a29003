package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.sip.proxy.internal.transport.Connection;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;

/**
 * Watches the requests that went by TCP only because of their size, and has them sent by UDP after all if TCP is
 * refused or stays silent. The branch is the same, so a server that gets both sees a retransmission.
 */
final class LargeRequests {
    /** The timeout for making the connection, and again for the first response over it. */
    private static final int TIMEOUT_MILLIS = 500;

    private static final int AVOID_MILLIS = 30_000;
    private static final int MAX_AVOIDED = 1024;
    private static final int MAX_WATCHED_BYTES = 16 << 20;

    private final EventLoop loop;
    private final Map<Flow, Trial> trials = new HashMap<>();
    private final Map<Flow, Long> avoidUntil = new HashMap<>();
    private int watchedBytes;

    LargeRequests(EventLoop loop) {
        this.loop = loop;
    }

    boolean isWorthTrying(Flow tcp) {
        return avoidUntil.getOrDefault(tcp, 0L) <= loop.now();
    }

    void watch(Flow tcp, @Nullable Connection connection, int bytes, boolean expectsAnswer, Runnable byUdp) {
        Trial trial = trials.computeIfAbsent(tcp, flow -> new Trial(flow, connection));
        trial.fallbacks.add(byUdp);
        trial.bytes += bytes;
        trial.expectsAnswer |= expectsAnswer;
        watchedBytes += bytes;
        if (watchedBytes > MAX_WATCHED_BYTES) {
            loop.execute(() -> giveUp(tcp));
        }
    }

    /** Any message over the connection shows that it works. */
    void heard(Flow source) {
        avoidUntil.remove(source);
        end(source);
    }

    void giveUp(Flow tcp) {
        Trial trial = end(tcp);
        if (trial != null) {
            if (avoidUntil.size() >= MAX_AVOIDED) {
                avoidUntil.clear();
            }
            avoidUntil.put(tcp, loop.now() + AVOID_MILLIS);
            loop.warn("{} does not answer, so requests over 1300 bytes go there by UDP for 30 s", tcp);
            if (trial.connection != null && !trial.connection.isOpen()) {
                trial.connection.close("no connection within " + TIMEOUT_MILLIS + " ms");
            }
            trial.fallbacks.forEach(Runnable::run);
        }
    }

    private @Nullable Trial end(Flow tcp) {
        Trial trial = trials.remove(tcp);
        if (trial != null) {
            trial.timer.cancel();
            watchedBytes -= trial.bytes;
        }
        return trial;
    }

    private final class Trial {
        private final List<Runnable> fallbacks = new ArrayList<>();
        private final @Nullable Connection connection;
        private EventLoop.Timer timer;
        private int bytes;
        private boolean expectsAnswer;

        Trial(Flow tcp, @Nullable Connection connection) {
            this.connection = connection;
            this.timer = loop.schedule(TIMEOUT_MILLIS, () -> check(tcp));
        }

        private void check(Flow tcp) {
            if (connection == null || !connection.isOpen()) {
                giveUp(tcp);
            } else if (expectsAnswer) {
                timer = loop.schedule(TIMEOUT_MILLIS, () -> giveUp(tcp));
            } else {
                end(tcp);
            }
        }
    }
}
