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
 * Gets one response from one server, for a {@link ClientExchange}. It sends the request again after an authentication
 * challenge, a dead pooled connection or a failed address. A connection that a firewall has dropped looks like a slow
 * server, so after a silence a second copy (a hedge) is sent beside the first, and the first answer wins. It runs on
 * the control thread.
 */
final class HedgedRequest {
    private final ClientExchange exchange;
    private final HttpRuntime runtime;
    private final RequestTarget hop;
    /** The server's addresses that have not failed during this request. */
    private final List<Endpoint> usable;
    /** The attempts under way: at most two, the earlier one first. */
    private final List<Attempt> running = new ArrayList<>(2);
    /** Authentication is per address, since each server behind a name may have nonces of its own. */
    private final Map<Endpoint, Authentication> logins = new HashMap<>(2);

    private @Nullable Future<?> hedgeTimer;
    private @Nullable ReceivedResponse serverError;

    HedgedRequest(ClientExchange exchange, RequestTarget hop, List<Endpoint> endpoints) {
        this.exchange = exchange;
        this.runtime = exchange.runtime;
        this.hop = hop;
        this.usable = new ArrayList<>(endpoints);
    }

    void start() {
        attempt(usable, Attempt.Kind.ANY_CONNECTION);
    }

    /** Called at the deadline. Marks the silent addresses as suspect, and returns the reason for the report. */
    String timedOut() {
        boolean begun = running.stream().anyMatch(Attempt::isAnswered);
        boolean sent = running.stream().anyMatch(attempt -> attempt.connection().isPresent());
        running.forEach(this::markSuspect);
        if (begun) {
            return "the answer began, but did not end in time";
        }
        return sent ? "no answer in time" : "no connection in time";
    }

    void abort() {
        cancelHedge();
        // The later attempt ends first, or it would be resumed with the handshake permit that the earlier one releases.
        while (!running.isEmpty()) {
            running.remove(running.size() - 1).end();
        }
    }

    Transfer transferOn(ClientConnection connection) {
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
    void hedgeAfter(Duration delay) {
        cancelHedge();
        if (!exchange.settings.resend().isZero() && running.size() == 1) {
            hedgeTimer = runtime.runAfter(delay, () -> exchange.guarded(this::hedge));
        }
    }

    void answered(Attempt attempt, ClientConnection connection, ReceivedResponse reply) {
        Endpoint endpoint = connection.endpoint;
        boolean overtook = running.indexOf(attempt) > 0;
        running.remove(attempt);
        boolean failed = reply.status() / 100 == 5;
        if (!failed) {
            if (overtook) {
                running.forEach(this::markSuspect);
            }
            abort();
        }
        String remark = login(connection).remark(reply, connection);
        runtime.pool.give(connection, exchange.settings.idle());
        runtime.handshakes.freed(endpoint);
        runtime.limiter.answered(hop.origin());
        if (failed) {
            serverError = reply;
            giveUpOn(endpoint, "HTTP status " + reply.status());
        } else if (login(connection).acceptsChallenge(reply)) {
            attempt(List.of(endpoint), Attempt.Kind.ANY_CONNECTION);
        } else {
            exchange.received(hop, reply, remark);
        }
    }

    /** Called when a pooled connection turns out to be closed. Its address is not to blame, and may be used again. */
    void stale(Attempt attempt, Endpoint endpoint) {
        running.remove(attempt);
        if (running.isEmpty()) {
            exchange.note(hop.origin(), Step.Status.SKIPPED, "a kept connection had ended; making a new one");
            attempt(usable.isEmpty() ? List.of(endpoint) : usable, Attempt.Kind.NEW_CONNECTION);
        }
    }

    void broken(Attempt attempt, ClientConnection connection, String cause) {
        running.remove(attempt);
        giveUpOn(connection.endpoint, cause);
    }

    void notConnected(Attempt attempt, String cause, boolean handshakeFailed) {
        running.remove(attempt);
        usable.removeAll(attempt.endpoints);
        if (handshakeFailed && exchange.settings.fallback() && running.isEmpty() && logins.isEmpty()) {
            exchange.note(hop.origin(), Step.Status.WARNING, "falling back to plain HTTP ('https.fallback')");
            exchange.sendTo(new RequestTarget(hop.origin().withoutTls(), hop.target()));
        } else {
            failOver(cause);
        }
    }

    private void giveUpOn(Endpoint endpoint, String cause) {
        runtime.pool.suspect(endpoint);
        usable.remove(endpoint);
        if (!usable.isEmpty() || !running.isEmpty()) {
            exchange.note(hop.origin(), Step.Status.FAILED, endpoint + ": " + cause);
        }
        failOver(cause);
    }

    /**
     * After a failure, tries the remaining addresses. If none remains, the result is the last 5xx response or the
     * failure.
     */
    private void failOver(String cause) {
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
        ClientConnection silent = first == null ? null : first.connection().orElse(null);
        if (first == null || silent == null || first.isAnswered()) {
            return;
        }
        // The silent address is tried again, and last, only if its connection came from the pool.
        List<Endpoint> others = new ArrayList<>(usable);
        if (others.remove(silent.endpoint) && first.isPooled()) {
            others.add(silent.endpoint);
        }
        if (others.isEmpty()) {
            return;
        }
        if (runtime.hedges.begin(hop.origin())) {
            String where = first.isPooled() ? " on a kept connection" : "";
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

    /** Marks a slow address as suspect. A firewall that has dropped one idle connection has dropped the others too. */
    private void markSuspect(Attempt slow) {
        slow.connection().ifPresent(connection -> {
            runtime.pool.suspect(connection.endpoint);
            if (!slow.isAnswered()) {
                runtime.pool.closeIdle(connection.endpoint);
            }
        });
    }

    private Authentication login(ClientConnection connection) {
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
