package org.lisdiscovery.locator.internal.walk;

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

/** What one walk asks of the DNS and of LISs. It asks no LIS the same thing twice. Guarded by its walk's lock. */
public final class Questions {
    /** A caller's own zone can name any number of LISs. */
    static final int MAX_REQUESTS = 12;

    /** So that one caller's hanging servers cannot take all of the HTTP client's connections. */
    private static final int MAX_OPEN_REQUESTS = 2;

    private static final String SERVICE = "LIS:HELD";

    private final Target target;
    private final Ddds ddds;
    private final Optional<Asker> asker;
    private final Deadline deadline;
    private final Map<HeldQuery, Pending<HeldAnswer>> requests = new HashMap<>();
    private final List<CompletableFuture<?>> unwatched = new ArrayList<>();
    private Duration patience;

    /**
     * Prepares to ask.
     *
     * @param asker empty if the LIS is only to be discovered
     * @param deadline when the whole walk ends
     * @param limit how long its first asker will wait
     */
    public Questions(Target target, Ddds ddds, Optional<Asker> asker, Deadline deadline, Duration limit) {
        this.target = target;
        this.ddds = ddds;
        this.asker = asker;
        this.deadline = deadline;
        this.patience = share(limit);
    }

    Target target() {
        return target;
    }

    Deadline deadline() {
        return deadline;
    }

    /** Returns until when those behind a question wait for its answer. */
    Deadline patienceWith(Pending<?> question) {
        return Deadline.after(patience.minus(question.age()));
    }

    void expectWithin(Duration limit) {
        Duration atMost = share(limit);
        patience = atMost.compareTo(patience) < 0 ? atMost : patience;
    }

    /** One name or one LIS may hold up those behind it for half of an asker's wait. */
    private static Duration share(Duration limit) {
        return Duration.ofNanos(limit.toNanos() / 2);
    }

    boolean discoverOnly() {
        return asker.isEmpty();
    }

    Pending<Resolution> resolve(Lead lead) {
        if (lead.uri().isPresent()) {
            Resolution known =
                    new Resolution(Resolution.Status.FOUND, List.of(lead.uri().get()), List.of());
            return new Pending<>(CompletableFuture.completedFuture(known));
        }
        String domain = lead.domain().orElseThrow();
        return put(
                () -> ddds.resolve(domain, SERVICE, deadline),
                cause -> new Resolution(
                        Resolution.Status.SERVER_FAILED,
                        List.of(),
                        List.of(new Step(Step.NAPTR, domain, Step.Status.FAILED, cause))));
    }

    /** Returns false if this LIS has to wait until an earlier one has answered or failed. */
    boolean hasRoomFor(Lead lis) {
        return requests.size() < MAX_OPEN_REQUESTS
                || requests.containsKey(queryTo(lis))
                || requests.values().stream()
                                .filter(request -> request.answer().isEmpty())
                                .count()
                        < MAX_OPEN_REQUESTS;
    }

    private HeldQuery queryTo(Lead lis) {
        return new HeldQuery(lis.uri().orElseThrow(), target, lis.reach(), lis.via());
    }

    Pending<HeldAnswer> request(Lead lis) {
        return requests.computeIfAbsent(
                queryTo(lis),
                query -> put(
                        () -> send(query),
                        cause -> LisGate.unasked(query, HeldAnswer.Status.FAILED, Step.Status.FAILED, cause)));
    }

    /** Has the walk woken when this completes. */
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
            return asker.orElseThrow().ask(query, deadline);
        }
        String reason = "not asked: one lookup makes at most " + MAX_REQUESTS + " requests";
        return CompletableFuture.completedFuture(
                LisGate.unasked(query, HeldAnswer.Status.FAILED, Step.Status.SKIPPED, reason));
    }

    private <T> Pending<T> put(Supplier<CompletableFuture<T>> question, Function<String, T> failed) {
        CompletableFuture<T> answer;
        try {
            answer = question.get();
        } catch (RuntimeException e) {
            answer = CompletableFuture.failedFuture(e);
        }
        return new Pending<>(watch(answer.exceptionally(e -> failed.apply(Failures.describe(e)))));
    }
}
