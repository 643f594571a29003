package org.lisdiscovery.http.internal;

import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.dns.HostResolver;
import org.lisdiscovery.http.HttpQuery;
import org.lisdiscovery.http.HttpResult;
import org.lisdiscovery.http.Reach;

/**
 * One request from start to result, across its redirects and under one deadline. For each target it takes a permit,
 * resolves the host, applies the address guard, and starts a {@link HedgedRequest}. It runs on the control thread.
 */
final class ClientExchange {
    static final String STEP = "http";

    private static final int MAX_REDIRECTS = 5;
    private static final int MAX_ADDRESSES = 8;
    /** Lets the resolver give up first, so that its steps are in the result. */
    private static final Duration RESOLVER_MARGIN = Duration.ofMillis(20);

    final CompletableFuture<HttpResult> result = new CompletableFuture<>();
    final HttpRuntime runtime;
    final HttpSettings settings;
    final HttpQuery query;
    final Deadline deadline;

    private final HostResolver resolver;
    private final Function<Origin, Optional<Credential>> credentials;
    private final List<Step> steps = new ArrayList<>();
    private @Nullable Future<?> timer;
    private @Nullable Origin permitFor;
    private @Nullable RequestTarget queued;
    private @Nullable HedgedRequest hedged;
    private String waitingFor = "its turn";
    private int redirects;
    private boolean over;

    ClientExchange(
            HttpRuntime runtime,
            HttpSettings settings,
            HostResolver resolver,
            Function<Origin, Optional<Credential>> credentials,
            HttpQuery query,
            Deadline deadline) {
        this.runtime = runtime;
        this.settings = settings;
        this.resolver = resolver;
        this.credentials = credentials;
        this.query = query;
        this.deadline = deadline;
    }

    /** May be called on any thread. */
    void start() {
        result.whenComplete((done, cancelled) -> {
            if (cancelled != null) {
                run(() -> fail("cancelled"));
            }
        });
        if (!run(this::begin)) {
            result.complete(new HttpResult(Optional.empty(), GuardedHttp.STOPPED, List.of()));
        }
    }

    /** Runs {@code next} on the control thread when the future completes, unless the request is over by then. */
    <T> void after(CompletableFuture<T> future, BiConsumer<T, @Nullable Throwable> next) {
        if (future.isDone() && !future.isCompletedExceptionally()) {
            next.accept(future.join(), null);
        } else {
            future.whenComplete((value, failure) -> run(() -> next.accept(value, failure)));
        }
    }

    void note(Step step) {
        steps.add(step);
    }

    void note(Origin server, Step.Status status, String text) {
        note(new Step(STEP, server.toString(), status, text));
    }

    void fail(String reason) {
        finish(Optional.empty(), reason);
    }

    void sendTo(RequestTarget hop) {
        Origin server = hop.origin();
        abortCurrent();
        releasePermit();
        if (!server.tls() && settings.httpsRequired()) {
            throw new RefusedException(server + " is not used, since 'https.required' is on");
        }
        if (runtime.limiter.acquire(server, this)) {
            permitFor = server;
            resolve(hop);
        } else {
            queued = hop;
            waitingFor = "a permit under 'connections.per.server'";
            runtime.runAfter(
                    RequestLimiter.LONGEST_WAIT,
                    () -> guarded(() -> {
                        if (hop.equals(queued)) {
                            throw RequestLimiter.full(settings);
                        }
                    }));
        }
    }

    /** Called by the {@link RequestLimiter} when the permit that this request waited for is granted. */
    void permitGranted(Origin server) {
        RequestTarget hop = Objects.requireNonNull(queued);
        queued = null;
        permitFor = server;
        run(() -> resolve(hop));
    }

    private void resolve(RequestTarget hop) {
        Origin server = hop.origin();
        waitingFor = "the address of " + server.host();
        Duration left = deadline.remaining();
        Deadline lookup = left.compareTo(RESOLVER_MARGIN.multipliedBy(5)) > 0
                ? deadline.atMost(left.minus(RESOLVER_MARGIN))
                : deadline;
        after(resolver.addresses(server.host(), lookup), (found, failure) -> {
            if (failure != null) {
                throw new RefusedException("the lookup of " + server.host() + " failed");
            }
            steps.addAll(found.steps());
            secure(hop, allowed(server, found.addresses()));
        });
    }

    /** Finishes with this response, or follows it if it is a redirect. */
    void received(RequestTarget hop, ReceivedResponse reply, String remark) {
        Optional<String> location = reply.header("Location");
        if (reply.status() / 100 != 3 || location.isEmpty()) {
            finish(Optional.of(reply.response()), "HTTP status " + reply.status() + remark);
            return;
        }
        if (++redirects > MAX_REDIRECTS) {
            throw new RefusedException("more than " + MAX_REDIRECTS + " redirects");
        }
        RequestTarget next = hop.redirected(location.get());
        Duration delay = RequestTarget.delay(reply, runtime.clock.instant());
        if (!delay.isZero() && delay.compareTo(deadline.remaining()) >= 0) {
            throw new RefusedException(
                    "a redirect asks to wait " + delay.toSeconds() + " s, which is past the deadline");
        }
        String wait = delay.isZero() ? "" : " after " + delay.toSeconds() + " s";
        note(hop.origin(), Step.Status.OK, "redirected (" + reply.status() + ") to " + next.origin() + wait);
        hedged = null;
        waitingFor = "a redirect's Retry-After";
        runtime.runAfter(delay, () -> guarded(() -> sendTo(next)));
    }

    private void begin() {
        if (deadline.hasPassed()) {
            throw new RefusedException("not sent: no time was left");
        }
        timer = runtime.runAfter(deadline.remaining(), () -> guarded(this::expire));
        sendTo(RequestTarget.to(query.uri()));
    }

    private void expire() {
        fail(hedged == null ? "no time left while waiting for " + waitingFor : hedged.timedOut());
    }

    private List<InetAddress> allowed(Origin server, List<InetAddress> addresses) {
        boolean operatorsOwn = query.reach().configured()
                && server.host().equals(Origin.of(query.uri()).host());
        Reach reach = new Reach(query.reach().scope(), operatorsOwn);
        List<InetAddress> allowed = new ArrayList<>();
        List<String> objections = new ArrayList<>();
        for (InetAddress address : addresses) {
            settings.guard()
                    .objection(server.host(), address, reach)
                    .ifPresentOrElse(objections::add, () -> allowed.add(address));
        }
        if (allowed.isEmpty()) {
            throw new RefusedException(
                    objections.isEmpty()
                            ? "no address was found for " + server.host()
                            : "not connected: " + objections.get(0));
        }
        for (String text : objections.subList(0, Math.min(MAX_ADDRESSES, objections.size()))) {
            note(server, Step.Status.SKIPPED, text);
        }
        return allowed;
    }

    private void secure(RequestTarget hop, List<InetAddress> addresses) {
        Optional<Credential> credential = credentials.apply(hop.origin()).filter(found -> query.withCredentials());
        if (!hop.origin().tls()) {
            note(
                    hop.origin(),
                    Step.Status.WARNING,
                    "plain HTTP: the server is not authenticated, and others can read the answer"
                            + (credential.isPresent() ? "; its credentials are not sent" : ""));
            send(hop, addresses, Optional.empty(), Optional.empty());
            return;
        }
        waitingFor = "the trusted certificates to load";
        after(settings.trust().context(credential.flatMap(Credential::clientKey), runtime.workers), (tls, failure) -> {
            if (failure != null) {
                throw new RefusedException(FailureText.describe(failure));
            }
            send(hop, addresses, Optional.of(tls), credential);
        });
    }

    private void send(
            RequestTarget hop, List<InetAddress> addresses, Optional<SSLContext> tls, Optional<Credential> credential) {
        List<Endpoint> endpoints = new ArrayList<>();
        SourceAddresses.of(addresses, query.via()).forEach((remote, local) -> {
            if (endpoints.size() < MAX_ADDRESSES) {
                endpoints.add(new Endpoint(hop.origin(), remote, local, tls, credential));
            }
        });
        outsideVpns(endpoints, usable -> {
            hedged = new HedgedRequest(this, hop, usable);
            hedged.start();
        });
    }

    private void outsideVpns(List<Endpoint> endpoints, Consumer<List<Endpoint>> next) {
        if (!query.aboutSender()) {
            next.accept(endpoints);
            return;
        }
        waitingFor = "the route to be checked for a VPN";
        after(runtime.vpnCheck.objections(endpoints), (objections, failure) -> {
            if (failure != null) {
                throw new RefusedException("not sent: the route cannot be checked for a VPN");
            }
            if (objections.size() == endpoints.size()) {
                throw new RefusedException("not sent: " + objections.get(endpoints.get(0)));
            }
            objections.forEach((endpoint, text) -> note(endpoint.origin(), Step.Status.SKIPPED, text));
            next.accept(endpoints.stream()
                    .filter(endpoint -> !objections.containsKey(endpoint))
                    .toList());
        });
    }

    private boolean run(Runnable task) {
        return runtime.run(() -> guarded(task));
    }

    /** Runs a task unless the request is over. An exception from the task becomes the request's result. */
    void guarded(Runnable task) {
        try {
            if (!over) {
                task.run();
            }
        } catch (RuntimeException e) {
            fail(FailureText.describe(e));
        }
    }

    private void abortCurrent() {
        if (queued != null) {
            runtime.limiter.stopWaiting(queued.origin(), this);
            queued = null;
        }
        if (hedged != null) {
            hedged.abort();
            hedged = null;
        }
    }

    private void releasePermit() {
        if (permitFor != null) {
            runtime.limiter.release(permitFor, runtime);
            permitFor = null;
        }
    }

    private void finish(Optional<HttpResult.Response> response, String summary) {
        over = true;
        if (timer != null) {
            timer.cancel(false);
        }
        try {
            abortCurrent();
        } finally {
            HttpResult outcome = new HttpResult(response, summary, steps);
            // The permit is held until a worker runs, so that overload ends in refusals and not in a backlog.
            Origin server = permitFor;
            permitFor = null;
            runtime.workers.execute(() -> {
                if (server != null) {
                    runtime.limiter.release(server, runtime);
                }
                result.complete(outcome);
            });
        }
    }
}
