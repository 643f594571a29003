package org.lisdiscovery.http.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Stopwatch;

/**
 * One attempt of a {@link HedgedRequest}: it gets a connection, sends the request once, and reports the outcome. Only
 * the control thread uses it.
 */
final class Attempt {
    private static final int REQUEST_TIMEOUT = 408;

    /** The server addresses that this attempt may use. */
    final List<Endpoint> endpoints;

    private final HedgedRequest request;
    private final ClientExchange exchange;
    private final HttpRuntime runtime;
    private final Origin server;
    private final Kind kind;
    private @Nullable Dialer dialer;
    private @Nullable ClientConnection inUse;
    private @Nullable Transfer transfer;
    private boolean pooled;
    private boolean over;

    Attempt(HedgedRequest request, ClientExchange exchange, List<Endpoint> endpoints, Kind kind) {
        this.request = request;
        this.exchange = exchange;
        this.runtime = exchange.runtime;
        this.server = endpoints.get(0).origin();
        this.endpoints = endpoints;
        this.kind = kind;
    }

    void start() {
        Optional<ClientConnection> idle =
                kind == Kind.ANY_CONNECTION ? runtime.pool.take(server, endpoints) : Optional.empty();
        pooled = idle.isPresent();
        idle.ifPresentOrElse(this::send, this::dial);
    }

    /** Starts again after waiting in the {@link HandshakeLimiter}. */
    void resume() {
        exchange.guarded(this::start);
    }

    boolean canUse(Endpoint endpoint) {
        return kind == Kind.ANY_CONNECTION && endpoints.contains(endpoint);
    }

    /** Returns the connection on which the request has been sent. */
    Optional<ClientConnection> connection() {
        return Optional.ofNullable(transfer == null ? null : inUse);
    }

    /** Returns whether the attempt's connection came from the pool. */
    boolean isPooled() {
        return pooled;
    }

    /** Returns whether the server has begun to answer. */
    boolean isAnswered() {
        return transfer != null && transfer.isAnswered();
    }

    /** Ends the attempt: aborts its connection, and releases its handshake and hedge permits. */
    void end() {
        if (over) {
            return;
        }
        over = true;
        if (dialer != null) {
            dialer.stop(kind == Kind.HEDGE ? Step.Status.SKIPPED : Step.Status.FAILED);
        }
        if (inUse != null) {
            inUse.abort();
            inUse = null;
        }
        if (kind == Kind.HEDGE) {
            runtime.hedges.end(server);
        }
        runtime.handshakes.end(server, this);
    }

    private void dial() {
        if (server.tls() && !runtime.handshakes.begin(server, this)) {
            return;
        }
        runtime.pool.makeRoom(server, runtime.limiter.heldAt(server), exchange.settings);
        Dialer dialing = new Dialer(runtime, endpoints, exchange.deadline, exchange::note);
        dialer = dialing;
        // The connection is recorded at once, so that end() closes it even if the deadline comes before the next task.
        dialing.connected.thenAccept(connection -> inUse = connection);
        exchange.after(dialing.connected, (connection, failure) -> {
            if (over) {
                return;
            }
            if (failure == null) {
                runtime.handshakes.end(server, this);
                send(connection);
            } else {
                end();
                request.notConnected(this, FailureText.describe(failure), dialing.handshakeFailed());
            }
        });
        dialing.tryNext();
    }

    private void send(ClientConnection connection) {
        inUse = connection;
        Transfer sent = request.transferOn(connection);
        transfer = sent;
        Stopwatch watch = new Stopwatch();
        exchange.after(sent.reply, (reply, failure) -> {
            if (over) {
                return;
            }
            // The server may have closed a pooled connection just as we used it.
            if (pooled && (failure == null ? reply.status() == REQUEST_TIMEOUT : !sent.isAnswered())) {
                end();
                request.stale(this, connection.endpoint);
            } else if (failure == null) {
                inUse = null;
                connection.lastResponseTime = watch.elapsed();
                end();
                request.answered(this, connection, reply);
            } else {
                end();
                request.broken(this, connection, FailureText.describe(failure));
            }
        });
        connection.send(sent);
        request.hedgeAfter(hedgeDelay(connection));
    }

    /**
     * Returns how long to wait before a hedge: {@code resend.millis}, or 1.5 times the server's last response time on
     * this connection if that is longer.
     */
    private Duration hedgeDelay(ClientConnection connection) {
        Duration usual = Duration.ofNanos(connection.lastResponseTime.toNanos() * 3 / 2);
        return usual.compareTo(exchange.settings.resend()) > 0 ? usual : exchange.settings.resend();
    }

    /** Which connections an attempt may use. */
    enum Kind {
        ANY_CONNECTION,
        NEW_CONNECTION,
        /** A new connection beside an attempt that has no answer yet. It holds a permit of the {@link HedgeLimiter}. */
        HEDGE
    }
}
