package org.lisdiscovery.locator.internal.search;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.ddds.Ddds;
import org.lisdiscovery.ddds.Resolution;
import org.lisdiscovery.held.HeldAnswer;
import org.lisdiscovery.held.HeldQuery;

/** Sends one search's DNS queries and HELD requests, and no request twice. Guarded by the search's lock. */
public final class SearchQueries {
    /** A caller's own zone can name any number of LISs. */
    static final int MAX_REQUESTS = 12;

    /** One caller's hanging servers must not take all of the HTTP client's connections. */
    private static final int MAX_OPEN_REQUESTS = 2;

    private static final String SERVICE = "LIS:HELD";

    private final Target target;
    private final Ddds ddds;
    private final Optional<HeldRequester> requester;
    private final Deadline deadline;
    private final Map<HeldQuery, PendingQuery<HeldAnswer>> requests = new HashMap<>();
    private final List<CompletableFuture<?>> unwatched = new ArrayList<>();
    private Duration timeout;

    /**
     * Sends nothing yet.
     *
     * @param requester empty if the LIS is only to be discovered
     * @param deadline when the whole search ends
     * @param limit how long the first call will wait
     */
    public SearchQueries(
            Target target, Ddds ddds, Optional<HeldRequester> requester, Deadline deadline, Duration limit) {
        this.target = target;
        this.ddds = ddds;
        this.requester = requester;
        this.deadline = deadline;
        this.timeout = share(limit);
    }

    Target target() {
        return target;
    }

    Deadline deadline() {
        return deadline;
    }

    /** Returns when a query becomes overdue, so that later candidates stop waiting for its answer. */
    Deadline dueTimeOf(PendingQuery<?> query) {
        return Deadline.after(timeout.minus(query.age()));
    }

    void expectWithin(Duration limit) {
        Duration atMost = share(limit);
        timeout = atMost.compareTo(timeout) < 0 ? atMost : timeout;
    }

    /** One name or one LIS may hold up later candidates for half of a call's wait. */
    private static Duration share(Duration limit) {
        return Duration.ofNanos(limit.toNanos() / 2);
    }

    boolean discoverOnly() {
        return requester.isEmpty();
    }

    PendingQuery<Resolution> resolve(LisCandidate candidate) {
        if (candidate.uri().isPresent()) {
            Resolution known = new Resolution(
                    Resolution.Status.FOUND, List.of(candidate.uri().get()), List.of());
            return new PendingQuery<>(CompletableFuture.completedFuture(known));
        }
        String domain = candidate.domain().orElseThrow();
        return put(
                () -> ddds.resolve(domain, SERVICE, deadline),
                cause -> new Resolution(
                        Resolution.Status.SERVER_FAILED,
                        List.of(),
                        List.of(new Step(Step.NAPTR, domain, Step.Status.FAILED, cause))));
    }

    /** Returns false if this LIS has to wait until an earlier one has answered or failed. */
    boolean hasRoomFor(LisCandidate lis) {
        return requests.size() < MAX_OPEN_REQUESTS
                || requests.containsKey(queryTo(lis))
                || requests.values().stream()
                                .filter(request -> request.answer().isEmpty())
                                .count()
                        < MAX_OPEN_REQUESTS;
    }

    private HeldQuery queryTo(LisCandidate lis) {
        return new HeldQuery(lis.uri().orElseThrow(), target, lis.reach(), lis.via());
    }

    PendingQuery<HeldAnswer> request(LisCandidate lis) {
        return requests.computeIfAbsent(
                queryTo(lis),
                query -> put(
                        () -> send(query),
                        cause -> LisGate.unasked(query, HeldAnswer.Status.FAILED, Step.Status.FAILED, cause)));
    }

    /** Makes the search advance when the future completes. */
    <T> CompletableFuture<T> watch(CompletableFuture<T> future) {
        if (!future.isDone()) {
            unwatched.add(future);
        }
        return future;
    }

    List<CompletableFuture<?>> takeUnwatched() {
        List<CompletableFuture<?>> taken = List.copyOf(unwatched);
        unwatched.clear();
        return taken;
    }

    private CompletableFuture<HeldAnswer> send(HeldQuery query) {
        if (requests.size() < MAX_REQUESTS) {
            return requester.orElseThrow().ask(query, deadline);
        }
        String reason = "not asked: one lookup makes at most " + MAX_REQUESTS + " requests";
        return CompletableFuture.completedFuture(
                LisGate.unasked(query, HeldAnswer.Status.FAILED, Step.Status.SKIPPED, reason));
    }

    private <T> PendingQuery<T> put(Supplier<CompletableFuture<T>> query, Function<String, T> failed) {
        CompletableFuture<T> answer;
        try {
            answer = query.get();
        } catch (RuntimeException e) {
            answer = CompletableFuture.failedFuture(e);
        }
        return new PendingQuery<>(watch(answer.exceptionally(e -> failed.apply(Failures.describe(e)))));
    }
}
