package org.lisdiscovery.http.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Stopwatch;

/**
 * Makes one connection to a server that may have several addresses (as in RFC 8305). The next address is tried as soon
 * as one fails or has been silent for 200 ms, and the first connection that is ready wins. Only the control thread uses
 * it.
 */
final class Dialer {
    private static final Duration HEAD_START = Duration.ofMillis(200);

    /** Completes on the control thread, or fails with a {@link RefusedException}. */
    final CompletableFuture<ClientConnection> connected = new CompletableFuture<>();

    private final HttpRuntime runtime;
    private final Deadline deadline;
    private final Consumer<Step> steps;
    private final Deque<Endpoint> untried;
    private final Map<ClientConnection, Stopwatch> racing = new LinkedHashMap<>();
    private @Nullable Future<?> timer;
    private @Nullable String handshakeFailure;
    private boolean over;

    Dialer(HttpRuntime runtime, List<Endpoint> endpoints, Deadline deadline, Consumer<Step> steps) {
        this.runtime = runtime;
        this.deadline = deadline;
        this.steps = steps;
        this.untried = new ArrayDeque<>(runtime.pool.bestFirst(endpoints));
    }

    /** Returns whether a TCP connection was accepted and its TLS handshake then failed. */
    boolean handshakeFailed() {
        return handshakeFailure != null;
    }

    void tryNext() {
        cancelTimer();
        if (over || untried.isEmpty()) {
            return;
        }
        race(new ClientConnection(untried.removeFirst(), true));
        if (!untried.isEmpty()) {
            // Half of the time is left for the request itself, even if only the last address answers.
            Duration share = deadline.remaining().dividedBy(2L * untried.size());
            timer = runtime.runAfter(share.compareTo(HEAD_START) < 0 ? share : HEAD_START, this::tryNext);
        }
    }

    /** Gives up the attempts that are still under way. */
    void stop(Step.Status status) {
        over = true;
        cancelTimer();
        racing.forEach((attempt, watch) -> {
            String silence = attempt.wasAccepted() ? "no TLS handshake yet" : "no answer";
            note(attempt, watch, status, attempt.endpoint + ": " + silence);
            attempt.abort();
        });
        racing.clear();
    }

    private void race(ClientConnection attempt) {
        racing.put(attempt, new Stopwatch());
        attempt.ready.whenComplete((ready, failure) -> runtime.run(() -> ended(attempt, failure)));
        try {
            runtime.reactor.connect(attempt, deadline);
        } catch (RuntimeException e) {
            attempt.ready.completeExceptionally(e);
        }
    }

    private void ended(ClientConnection attempt, @Nullable Throwable failure) {
        if (failure == null && racing.containsKey(attempt)) {
            // The addresses that started earlier and still lost are tried last for a while.
            racing.keySet().stream()
                    .takeWhile(earlier -> earlier != attempt)
                    .forEach(slow -> runtime.pool.suspect(slow.endpoint));
        }
        Stopwatch watch = racing.remove(attempt);
        if (watch == null) {
            return;
        }
        if (failure == null) {
            stop(Step.Status.SKIPPED);
            note(attempt, watch, Step.Status.OK, "connected to " + attempt.endpoint + attempt.security());
            connected.complete(attempt);
            return;
        }
        String cause = FailureText.describe(failure);
        if (attempt.wasAccepted()
                && attempt.namesServer
                && attempt.endpoint.origin().host().contains("_")) {
            // A virtual host needs its name in the handshake, but a Java server refuses one with an underscore.
            attempt.abort();
            note(
                    attempt,
                    watch,
                    Step.Status.SKIPPED,
                    attempt.endpoint + ": " + cause + "; trying without the host name");
            race(new ClientConnection(attempt.endpoint, false));
            return;
        }
        if (attempt.wasAccepted()) {
            cause = "TLS handshake failed: " + cause;
            handshakeFailure = cause;
        }
        attempt.abort();
        runtime.pool.suspect(attempt.endpoint);
        note(attempt, watch, Step.Status.FAILED, attempt.endpoint + ": " + cause);
        tryNext();
        if (racing.isEmpty()) {
            connected.completeExceptionally(
                    new RefusedException(handshakeFailure == null ? "cannot connect: " + cause : handshakeFailure));
        }
    }

    private void note(ClientConnection attempt, Stopwatch watch, Step.Status status, String result) {
        steps.accept(
                new Step(ClientExchange.STEP, attempt.endpoint.origin().toString(), status, result, watch.elapsed()));
    }

    private void cancelTimer() {
        if (timer != null) {
            timer.cancel(false);
        }
    }
}
