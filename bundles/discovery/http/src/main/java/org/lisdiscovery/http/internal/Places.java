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
 * Counts the requests under way. When a server that is answering has no place left, one will soon fall free, so a
 * burst may wait for it briefly, as many again; a server that hangs gets no queue. All but {@link #leave} is for the control thread.
 */
final class Places {
    static final Duration LONGEST_WAIT = Duration.ofMillis(250);

    private static final Duration ANSWERING = Duration.ofSeconds(1);

    private final Map<Origin, Server> servers = new HashMap<>();
    private final Queue<Origin> left = new ConcurrentLinkedQueue<>();
    private int taken;
    private final AtomicInteger waiting = new AtomicInteger();

    /**
     * Takes a place until {@link #leave}, or throws a {@link RefusedException}.
     *
     * @return false if the exchange has to wait: it is then told when it has a place, unless it {@link #stopWaiting}s
     */
    boolean enter(Origin origin, Exchange exchange) {
        handOn();
        HttpSettings limits = exchange.settings;
        if (taken >= limits.total()) {
            throw new RefusedException(
                    "not sent: " + limits.total() + " requests are under way already ('connections.total')");
        }
        Server server = servers.computeIfAbsent(origin, key -> new Server());
        if (server.taken < limits.perServer()) {
            server.taken++;
            taken++;
            return true;
        }
        if (server.answeringUntil.hasPassed() || server.line.size() >= limits.perServer()) {
            throw full(limits);
        }
        server.line.add(exchange);
        waiting.incrementAndGet();
        // A place that was left a moment ago may have seen nobody waiting.
        exchange.engine.run(this::handOn);
        return false;
    }

    static RefusedException full(HttpSettings limits) {
        return new RefusedException("not sent: " + limits.perServer()
                + " requests to this server are under way already ('connections.per.server')");
    }

    void stopWaiting(Origin origin, Exchange exchange) {
        Server server = servers.get(origin);
        if (server != null && server.line.remove(exchange)) {
            waiting.decrementAndGet();
        }
    }

    void answered(Origin origin) {
        Server server = servers.get(origin);
        if (server != null) {
            server.answeringUntil = Deadline.after(ANSWERING);
        }
    }

    /** Gives a place back, on any thread. The control thread is woken for that only if somebody is waiting. */
    void leave(Origin origin, Engine engine) {
        left.add(origin);
        if (waiting.get() > 0) {
            engine.run(this::handOn);
        }
    }

    int takenAt(Origin origin) {
        Server server = servers.get(origin);
        return server == null ? 0 : server.taken;
    }

    void sweep() {
        handOn();
        servers.values().removeIf(server -> server.taken == 0 && server.answeringUntil.hasPassed());
    }

    private void handOn() {
        for (Origin origin = left.poll(); origin != null; origin = left.poll()) {
            Server server = Objects.requireNonNull(servers.get(origin));
            Iterator<Exchange> line = server.line.iterator();
            if (line.hasNext()) {
                Exchange next = line.next();
                line.remove();
                waiting.decrementAndGet();
                next.placed(origin);
            } else {
                server.taken--;
                taken--;
            }
        }
    }

    private static final class Server {
        final Set<Exchange> line = new LinkedHashSet<>();
        int taken;
        Deadline answeringUntil = Deadline.after(Duration.ZERO);
    }
}
