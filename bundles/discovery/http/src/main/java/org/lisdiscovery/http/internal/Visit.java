package org.lisdiscovery.http.internal;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.message.BasicHttpRequest;
import org.apache.hc.core5.http.nio.AsyncEntityProducer;
import org.apache.hc.core5.http.nio.entity.BasicAsyncEntityProducer;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.http.HttpQuery;

/**
 * One hop of an {@link Exchange}. It sends the request again after a challenge, a dead kept connection or a broken
 * address. A connection that a firewall has forgotten looks like a slow server, so after a silence a second copy (a
 * hedge) is sent beside the first, and the first answer counts.
 */
final class Visit {
    private final Exchange exchange;
    private final Engine engine;
    private final Hop hop;
    /** The addresses that have not failed during this visit. */
    private final List<Endpoint> usable;
    /** At most two, the earlier one first. */
    private final List<Attempt> running = new ArrayList<>(2);
    /** By address, since each server behind a name may have nonces of its own. */
    private final Map<Endpoint, Authentication> logins = new HashMap<>(2);

    private @Nullable Future<?> hedgeTimer;
    private @Nullable Reply serverError;

    Visit(Exchange exchange, Hop hop, List<Endpoint> endpoints) {
        this.exchange = exchange;
        this.engine = exchange.engine;
        this.hop = hop;
        this.usable = new ArrayList<>(endpoints);
    }

    void start() {
        attempt(usable, Attempt.Kind.ANY_CONNECTION);
    }

    /** Notes that the deadline has come, and returns what was being waited for. */
    String timedOut() {
        boolean begun = running.stream().anyMatch(Attempt::isAnswered);
        boolean sent = running.stream().anyMatch(attempt -> attempt.connection().isPresent());
        running.forEach(this::distrust);
        if (begun) {
            return "the answer began, but did not end in time";
        }
        return sent ? "no answer in time" : "no connection in time";
    }

    void abort() {
        cancelHedge();
        // The later one first: it may be waiting for the turn at a handshake that the earlier one gives up.
        while (!running.isEmpty()) {
            running.remove(running.size() - 1).end();
        }
    }

    Transfer transferOn(Connection connection) {
        HttpQuery query = exchange.query;
        HttpRequest request = new BasicHttpRequest(query.method(), (String) null);
        request.setPath(hop.target());
        request.addHeader("Host", hop.origin().authority());
        request.addHeader("User-Agent", "lis-discovery");
        request.addHeader("Accept", query.accept());
        request.addHeader("Accept-Encoding", "identity");
        request.addHeader("Cache-Control", "no-cache");
        login(connection).authorise(request, connection);
        return new Transfer(request, content(query.body()), exchange.settings.maxResponseBytes());
    }

    /** Sends a hedge if the one attempt that is running is still silent after this time. */
    void hedgeAfter(Duration patience) {
        cancelHedge();
        if (!exchange.settings.resend().isZero() && running.size() == 1) {
            hedgeTimer = engine.runAfter(patience, () -> exchange.guarded(this::hedge));
        }
    }

    void answered(Attempt attempt, Connection connection, Reply reply) {
        Endpoint endpoint = connection.endpoint;
        boolean overtook = running.indexOf(attempt) > 0;
        running.remove(attempt);
        boolean failed = reply.status() / 100 == 5;
        if (!failed) {
            if (overtook) {
                running.forEach(this::distrust);
            }
            abort();
        }
        String remark = login(connection).remark(reply, connection);
        engine.pool.give(connection, exchange.settings.idle());
        engine.handshakes.freed(endpoint);
        engine.places.answered(hop.origin());
        if (failed) {
            serverError = reply;
            giveUpOn(endpoint, "HTTP status " + reply.status());
        } else if (login(connection).acceptsChallenge(reply)) {
            attempt(List.of(endpoint), Attempt.Kind.ANY_CONNECTION);
        } else {
            exchange.received(hop, reply, remark);
        }
    }

    /** Takes the news that a kept connection had ended. That says nothing about its address. */
    void stale(Attempt attempt, Endpoint endpoint) {
        running.remove(attempt);
        if (running.isEmpty()) {
            exchange.note(hop.origin(), Step.Status.SKIPPED, "a kept connection had ended; making a new one");
            attempt(usable.isEmpty() ? List.of(endpoint) : usable, Attempt.Kind.NEW_CONNECTION);
        }
    }

    void broken(Attempt attempt, Connection connection, String cause) {
        running.remove(attempt);
        giveUpOn(connection.endpoint, cause);
    }

    void notConnected(Attempt attempt, String cause, boolean handshakeFailed) {
        running.remove(attempt);
        usable.removeAll(attempt.endpoints);
        if (handshakeFailed && exchange.settings.fallback() && running.isEmpty() && logins.isEmpty()) {
            exchange.note(hop.origin(), Step.Status.WARNING, "falling back to plain HTTP ('https.fallback')");
            exchange.go(new Hop(hop.origin().withoutTls(), hop.target()));
        } else {
            goOn(cause);
        }
    }

    private void giveUpOn(Endpoint endpoint, String cause) {
        engine.pool.suspect(endpoint);
        usable.remove(endpoint);
        if (!usable.isEmpty() || !running.isEmpty()) {
            exchange.note(hop.origin(), Step.Status.FAILED, endpoint + ": " + cause);
        }
        goOn(cause);
    }

    /** Goes on after a failure with the addresses that are left. If none is, a 5xx response is the result. */
    private void goOn(String cause) {
        cancelHedge();
        if (!running.isEmpty()) {
            hedgeAfter(Duration.ZERO);
        } else if (!usable.isEmpty()) {
            start();
        } else if (serverError != null) {
            exchange.received(hop, serverError, "");
        } else {
            exchange.fail(cause);
        }
    }

    private void hedge() {
        Attempt first = running.size() == 1 ? running.get(0) : null;
        Connection silent = first == null ? null : first.connection().orElse(null);
        if (first == null || silent == null || first.isAnswered()) {
            return;
        }
        // The same address is worth a new connection only if the silent one is an old one, and then it comes last.
        List<Endpoint> others = new ArrayList<>(usable);
        if (others.remove(silent.endpoint) && first.isKept()) {
            others.add(silent.endpoint);
        }
        if (others.isEmpty()) {
            return;
        }
        if (engine.hedges.begin(hop.origin())) {
            String where = first.isKept() ? " on a kept connection" : "";
            exchange.note(
                    hop.origin(),
                    Step.Status.WARNING,
                    silent.endpoint + ": no answer yet" + where + "; asking on a new connection as well");
            attempt(others, Attempt.Kind.HEDGE);
        } else {
            hedgeAfter(exchange.settings.resend());
        }
    }

    private void attempt(List<Endpoint> endpoints, Attempt.Kind kind) {
        cancelHedge();
        Attempt attempt = new Attempt(this, exchange, List.copyOf(endpoints), kind);
        running.add(attempt);
        attempt.start();
    }

    /** A firewall that has forgotten one connection has forgotten those beside it too. */
    private void distrust(Attempt slow) {
        slow.connection().ifPresent(connection -> {
            engine.pool.suspect(connection.endpoint);
            if (!slow.isAnswered()) {
                engine.pool.closeIdle(connection.endpoint);
            }
        });
    }

    private Authentication login(Connection connection) {
        return logins.computeIfAbsent(connection.endpoint, endpoint -> new Authentication(hop, endpoint.credential()));
    }

    private void cancelHedge() {
        if (hedgeTimer != null) {
            hedgeTimer.cancel(false);
            hedgeTimer = null;
        }
    }

    private static @Nullable AsyncEntityProducer content(Optional<HttpQuery.Body> body) {
        return body.map(posted -> new BasicAsyncEntityProducer(
                        posted.text().getBytes(StandardCharsets.UTF_8),
                        ContentType.create(posted.mediaType(), StandardCharsets.UTF_8)))
                .orElse(null);
    }
}
