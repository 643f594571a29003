package org.lisdiscovery.http.internal;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.message.BasicHttpRequest;
import org.apache.hc.core5.http.nio.AsyncEntityProducer;
import org.apache.hc.core5.http.nio.entity.BasicAsyncEntityProducer;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.http.HttpQuery;

/** One hop of an {@link Exchange}: gets a connection, sends the request, and sends it again where that is due. */
final class Visit {
    private static final int REQUEST_TIMEOUT = 408;

    private final Exchange exchange;
    private final Pool pool;
    private final Handshakes handshakes;
    private final Hop hop;
    private final List<Endpoint> endpoints;
    private final Authentication authentication;
    private @Nullable Dialer dialer;
    private @Nullable Connection inUse;
    private @Nullable Transfer transfer;
    private boolean retried;

    Visit(Exchange exchange, Hop hop, List<Endpoint> endpoints, Authentication authentication) {
        this.exchange = exchange;
        this.pool = exchange.engine.pool;
        this.handshakes = exchange.engine.handshakes;
        this.hop = hop;
        this.endpoints = endpoints;
        this.authentication = authentication;
    }

    void start() {
        pool.take(hop.origin(), endpoints).ifPresentOrElse(kept -> send(kept, true), this::dial);
    }

    /** Goes on after a wait for {@link Handshakes}. */
    void resume() {
        exchange.guarded(this::start);
    }

    boolean canUse(Endpoint endpoint) {
        return endpoints.contains(endpoint);
    }

    /** Notes that the deadline has come, and returns what was being waited for. */
    String timedOut() {
        if (inUse == null || transfer == null) {
            return "no connection in time";
        }
        pool.suspect(inUse.endpoint);
        if (transfer.isAnswered()) {
            return "the answer began, but did not end in time";
        }
        pool.closeIdle(inUse.endpoint);
        return "no answer in time";
    }

    void abort() {
        if (dialer != null) {
            dialer.stop(Step.Status.FAILED);
        }
        if (inUse != null) {
            inUse.abort();
            inUse = null;
        }
        handshakes.end(hop.origin(), this);
    }

    private void dial() {
        if (hop.origin().tls() && !handshakes.begin(hop.origin(), this)) {
            return;
        }
        pool.makeRoom(hop.origin(), exchange.engine.places.takenAt(hop.origin()), exchange.settings);
        Dialer attempt = new Dialer(exchange.engine, endpoints, exchange.deadline, exchange::note);
        dialer = attempt;
        // Owned at once, so that it is closed even if the deadline comes before the next task.
        attempt.connected.thenAccept(connection -> inUse = connection);
        exchange.after(attempt.connected, (connection, failure) -> {
            handshakes.end(hop.origin(), this);
            if (failure == null) {
                send(connection, false);
            } else if (attempt.handshakeFailed() && exchange.settings.fallback()) {
                exchange.note(hop.origin(), Step.Status.WARNING, "falling back to plain HTTP ('https.fallback')");
                exchange.go(new Hop(hop.origin().withoutTls(), hop.target()));
            } else {
                exchange.fail(Faults.describe(failure));
            }
        });
        attempt.tryNext();
    }

    private void send(Connection connection, boolean kept) {
        inUse = connection;
        HttpQuery query = exchange.query;
        HttpRequest request = new BasicHttpRequest(query.method(), (String) null);
        request.setPath(hop.target());
        request.addHeader("Host", hop.origin().authority());
        request.addHeader("User-Agent", "lis-discovery");
        request.addHeader("Accept", query.accept());
        request.addHeader("Cache-Control", "no-cache");
        authentication.authorise(request, connection);
        Transfer sent = new Transfer(request, content(query.body()), exchange.settings.maxResponseBytes());
        transfer = sent;
        exchange.after(sent.reply, (reply, failure) -> {
            // The server may have closed a kept connection just as we used it.
            if (kept && !retried && (failure == null ? reply.status() == REQUEST_TIMEOUT : !sent.isAnswered())) {
                retried = true;
                abort();
                exchange.note(hop.origin(), Step.Status.SKIPPED, "a kept connection had ended; making a new one");
                dial();
            } else if (failure == null) {
                received(connection, reply);
            } else {
                pool.suspect(connection.endpoint);
                exchange.fail(Faults.describe(failure));
            }
        });
        connection.send(sent);
    }

    private void received(Connection connection, Reply reply) {
        inUse = null;
        pool.give(connection, exchange.settings.idle());
        handshakes.freed(connection.endpoint);
        exchange.engine.places.answered(hop.origin());
        if (authentication.acceptsChallenge(reply)) {
            start();
        } else {
            exchange.received(hop, reply, authentication.remark(reply));
        }
    }

    private static @Nullable AsyncEntityProducer content(Optional<HttpQuery.Body> body) {
        return body.map(posted -> new BasicAsyncEntityProducer(
                        posted.text().getBytes(StandardCharsets.UTF_8),
                        ContentType.create(posted.mediaType(), StandardCharsets.UTF_8)))
                .orElse(null);
    }
}
