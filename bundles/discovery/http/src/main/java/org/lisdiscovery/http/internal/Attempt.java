package org.lisdiscovery.http.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Stopwatch;

/** One sending of a {@link Visit}'s request: gets a connection, sends, and tells the visit what came of it. */
final class Attempt {
    private static final int REQUEST_TIMEOUT = 408;

    /** The addresses that it may use. */
    final List<Endpoint> endpoints;

    private final Visit visit;
    private final Exchange exchange;
    private final Engine engine;
    private final Origin server;
    private final Kind kind;
    private @Nullable Dialer dialer;
    private @Nullable Connection inUse;
    private @Nullable Transfer transfer;
    private boolean kept;
    private boolean over;

    Attempt(Visit visit, Exchange exchange, List<Endpoint> endpoints, Kind kind) {
        this.visit = visit;
        this.exchange = exchange;
        this.engine = exchange.engine;
        this.server = endpoints.get(0).origin();
        this.endpoints = endpoints;
        this.kind = kind;
    }

    void start() {
        Optional<Connection> idle =
                kind == Kind.ANY_CONNECTION ? engine.pool.take(server, endpoints) : Optional.empty();
        kept = idle.isPresent();
        idle.ifPresentOrElse(this::send, this::dial);
    }

    /** Goes on after a wait for {@link Handshakes}. */
    void resume() {
        exchange.guarded(this::start);
    }

    boolean canUse(Endpoint endpoint) {
        return kind == Kind.ANY_CONNECTION && endpoints.contains(endpoint);
    }

    /** Returns the connection on which the request has been sent. */
    Optional<Connection> connection() {
        return Optional.ofNullable(transfer == null ? null : inUse);
    }

    /** Returns whether its connection had served an earlier request. */
    boolean isKept() {
        return kept;
    }

    /** Returns whether the server has begun to answer. */
    boolean isAnswered() {
        return transfer != null && transfer.isAnswered();
    }

    /** Closes whatever it still holds. */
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
            engine.hedges.end(server);
        }
        engine.handshakes.end(server, this);
    }

    private void dial() {
        if (server.tls() && !engine.handshakes.begin(server, this)) {
            return;
        }
        engine.pool.makeRoom(server, engine.places.takenAt(server), exchange.settings);
        Dialer dialing = new Dialer(engine, endpoints, exchange.deadline, exchange::note);
        dialer = dialing;
        // Owned at once, so that it is closed even if the deadline comes before the next task.
        dialing.connected.thenAccept(connection -> inUse = connection);
        exchange.after(dialing.connected, (connection, failure) -> {
            if (over) {
                return;
            }
            if (failure == null) {
                engine.handshakes.end(server, this);
                send(connection);
            } else {
                end();
                visit.notConnected(this, Faults.describe(failure), dialing.handshakeFailed());
            }
        });
        dialing.tryNext();
    }

    private void send(Connection connection) {
        inUse = connection;
        Transfer sent = visit.transferOn(connection);
        transfer = sent;
        Stopwatch watch = new Stopwatch();
        exchange.after(sent.reply, (reply, failure) -> {
            if (over) {
                return;
            }
            // The server may have closed a kept connection just as we used it.
            if (kept && (failure == null ? reply.status() == REQUEST_TIMEOUT : !sent.isAnswered())) {
                end();
                visit.stale(this, connection.endpoint);
            } else if (failure == null) {
                inUse = null;
                connection.lastResponseTime = watch.elapsed();
                end();
                visit.answered(this, connection, reply);
            } else {
                end();
                visit.broken(this, connection, Faults.describe(failure));
            }
        });
        connection.send(sent);
        visit.hedgeAfter(patience(connection));
    }

    /** A server that was slow on this connection before is given that time again, and half as much more. */
    private Duration patience(Connection connection) {
        Duration usual = Duration.ofNanos(connection.lastResponseTime.toNanos() * 3 / 2);
        return usual.compareTo(exchange.settings.resend()) > 0 ? usual : exchange.settings.resend();
    }

    /** Which connections it may use. */
    enum Kind {
        ANY_CONNECTION,
        NEW_CONNECTION,
        /** A new connection beside an attempt that is silent. It holds one of the server's {@link Hedges}. */
        HEDGE
    }
}
