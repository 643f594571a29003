package org.lisdiscovery.http.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.lisdiscovery.api.Deadline;

/**
 * Limits the requests under way, per server and in all; each holds a permit. If a server that is answering has no
 * permit left, as many requests again may wait briefly for one. A hanging server gets no queue. Only the control thread
 * uses this class, except for {@link #release}.
 */
final class RequestLimiter {
    static final Duration LONGEST_WAIT = Duration.ofMillis(250);

    private static final Duration ANSWERING = Duration.ofSeconds(1);

    private final Map<Origin, ServerPermits> servers = new HashMap<>();
    private final Queue<Origin> released = new ConcurrentLinkedQueue<>();
    private int held;
    private final AtomicInteger waiting = new AtomicInteger();

    /**
     * Takes a permit until {@link #release}, or throws a {@link RefusedException}.
     *
     * @return false if the exchange has to wait. It is then told when it has a permit, unless {@link #stopWaiting} is
     *     called first.
     */
    boolean acquire(Origin origin, ClientExchange exchange) {
        grantReleased();
        HttpSettings limits = exchange.settings;
        if (held >= limits.total()) {
            throw new RefusedException(
                    "not sent: " + limits.total() + " requests are under way already ('connections.total')");
        }
        ServerPermits server = servers.computeIfAbsent(origin, key -> new ServerPermits());
        if (server.held < limits.perServer()) {
            server.held++;
            held++;
            return true;
        }
        if (server.answeringUntil.hasPassed() || server.queue.size() >= limits.perServer()) {
            throw full(limits);
        }
        server.queue.add(exchange);
        waiting.incrementAndGet();
        // A permit may have been released just now, by a thread that saw nobody waiting.
        exchange.runtime.run(this::grantReleased);
        return false;
    }

    static RefusedException full(HttpSettings limits) {
        return new RefusedException("not sent: " + limits.perServer()
                + " requests to this server are under way already ('connections.per.server')");
    }

    void stopWaiting(Origin origin, ClientExchange exchange) {
        ServerPermits server = servers.get(origin);
        if (server != null && server.queue.remove(exchange)) {
            waiting.decrementAndGet();
        }
    }

    void answered(Origin origin) {
        ServerPermits server = servers.get(origin);
        if (server != null) {
            server.answeringUntil = Deadline.after(ANSWERING);
        }
    }

    /** Returns a permit, on any thread. The control thread is woken only if a request is waiting. */
    void release(Origin origin, HttpRuntime runtime) {
        released.add(origin);
        if (waiting.get() > 0) {
            runtime.run(this::grantReleased);
        }
    }

    int heldAt(Origin origin) {
        ServerPermits server = servers.get(origin);
        return server == null ? 0 : server.held;
    }

    void sweep() {
        grantReleased();
        servers.values().removeIf(server -> server.held == 0 && server.answeringUntil.hasPassed());
    }

    private void grantReleased() {
        for (Origin origin = released.poll(); origin != null; origin = released.poll()) {
            ServerPermits server = Objects.requireNonNull(servers.get(origin));
            Iterator<ClientExchange> queue = server.queue.iterator();
            if (queue.hasNext()) {
                ClientExchange next = queue.next();
                queue.remove();
                waiting.decrementAndGet();
                next.permitGranted(origin);
            } else {
                server.held--;
                held--;
            }
        }
    }

    private static final class ServerPermits {
        final Set<ClientExchange> queue = new LinkedHashSet<>();
        int held;
        Deadline answeringUntil = Deadline.after(Duration.ZERO);
    }
}
