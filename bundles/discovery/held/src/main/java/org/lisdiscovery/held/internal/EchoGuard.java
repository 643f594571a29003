package org.lisdiscovery.held.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.held.HeldAnswer;
import org.lisdiscovery.held.KnownLis;
import org.lisdiscovery.pidf.Pidfs;

/**
 * Checks answers without a {@code device} echo, for a LIS where the operator has waived the echo. A LIS that ignores
 * the identity in a request returns this host's location for every caller. So the guard probes the LIS with a made-up
 * caller, and accepts an answer only if the probe got no location or a different one. In any doubt the answer is
 * discarded.
 */
final class EchoGuard {
    /** How long a successful probe is trusted before the LIS is probed again. A failed probe is never remembered. */
    static final Duration PROOF_LIFETIME = Duration.ofSeconds(5);

    private final Clock clock;
    private final Pidfs pidfs = new Pidfs();
    /**
     * The successful probes. The map is bounded by the configuration, since there are only a few made-up identities.
     */
    private final Map<Probe, Proof> proofs = new ConcurrentHashMap<>();

    EchoGuard(Clock clock) {
        this.clock = clock;
    }

    /**
     * Asks about a caller, and in parallel about a made-up caller unless a recent probe has succeeded.
     *
     * @param send makes one request to the LIS, which ends by the caller's deadline
     */
    CompletableFuture<HeldAnswer> request(
            KnownLis lis, DeviceIdentity caller, Function<DeviceIdentity, CompletableFuture<LisResponse>> send) {
        Check check = new Check(new Probe(lis, caller.madeUp()), send);
        CompletableFuture<LisResponse> asked = send.apply(caller);
        Function<HeldAnswer, CompletableFuture<HeldAnswer>> judge = check.begin();
        CompletableFuture<HeldAnswer> answer = asked.thenCompose(response -> response.isLocated() && !response.echoed()
                ? judge.apply(response.answer())
                : completedFuture(response.answer()));
        answer.whenComplete((done, cancelled) -> asked.cancel(false));
        return answer;
    }

    private static HeldAnswer with(HeldAnswer answer, Step.Status status, String result) {
        List<Step> steps = new ArrayList<>(answer.steps());
        Step last = steps.remove(steps.size() - 1);
        if (status == Step.Status.FAILED) {
            steps.add(new Step(last.step(), last.subject(), status, result, last.elapsed()));
            return new HeldAnswer(HeldAnswer.Status.NOT_THE_TARGET, Optional.empty(), Optional.empty(), steps);
        }
        steps.add(new Step(last.step(), last.subject(), status, result));
        steps.add(last);
        return new HeldAnswer(answer.status(), answer.location(), answer.route(), steps);
    }

    /** The check of one answer. */
    private final class Check {
        private final Probe probe;
        private final Function<DeviceIdentity, CompletableFuture<LisResponse>> send;

        Check(Probe probe, Function<DeviceIdentity, CompletableFuture<LisResponse>> send) {
            this.probe = probe;
            this.send = send;
        }

        /** Sends the first probe if one is needed. Returns the function that judges an answer without an echo. */
        Function<HeldAnswer, CompletableFuture<HeldAnswer>> begin() {
            Proof proof = proofs.get(probe);
            if (proof != null && proof.holdsAt(clock.instant())) {
                return answer -> completedFuture(objection(answer, proof.fallback())
                        .map(reason -> discard(answer, reason))
                        .orElseGet(() -> accept(answer, proof)));
            }
            CompletableFuture<LisResponse> first = send.apply(probe.identity());
            return answer -> first.thenCompose(response -> judge(answer, response));
        }

        private CompletableFuture<HeldAnswer> judge(HeldAnswer answer, LisResponse first) {
            if (first.denial()) {
                return completedFuture(prove(answer, Optional.empty()));
            }
            Optional<ComparableLocation> fallback = ComparableLocation.of(first.answer(), pidfs);
            Optional<String> objection = doubt(first, fallback).or(() -> objection(answer, fallback));
            if (objection.isPresent()) {
                return completedFuture(discard(answer, objection.get()));
            }
            // A LIS that ignores the identity may still vary its answer, because this host moves or because several
            // servers take turns. Two more probes, sent back to back, must give the same place as the first.
            return send.apply(probe.identity())
                    .thenCombine(
                            send.apply(probe.identity()),
                            (second, third) -> change(second, fallback)
                                    .or(() -> change(third, fallback))
                                    .map(reason -> discard(answer, reason))
                                    .orElseGet(() -> prove(answer, fallback)));
        }

        private Optional<String> change(LisResponse again, Optional<ComparableLocation> fallback) {
            Optional<ComparableLocation> place = ComparableLocation.of(again.answer(), pidfs);
            return doubt(again, place)
                    .or(() -> place.equals(fallback)
                            ? Optional.empty()
                            : Optional.of("the LIS gives a made-up address one place and then another"));
        }

        /** Returns why the response to a probe cannot be compared with the caller's, or nothing if it can. */
        private Optional<String> doubt(LisResponse response, Optional<ComparableLocation> place) {
            if (!response.isLocated()) {
                List<Step> steps = response.answer().steps();
                return Optional.of("the check with a made-up address failed ("
                        + steps.get(steps.size() - 1).result() + ")");
            }
            if (response.echoed()) {
                return Optional.of("the LIS echoes a made-up address, so it did not use this one");
            }
            return place.isEmpty()
                    ? Optional.of("the LIS also locates a made-up address, and gives no place to compare")
                    : Optional.empty();
        }

        private Optional<String> objection(HeldAnswer answer, Optional<ComparableLocation> fallback) {
            if (fallback.isEmpty()) {
                return Optional.empty();
            }
            Optional<ComparableLocation> place = ComparableLocation.of(answer, pidfs);
            if (place.isEmpty()) {
                return Optional.of("the LIS also locates a made-up address, and gives no place to compare");
            }
            return place.filter(fallback.get()::overlaps)
                    .map(same -> "the LIS gives the same place for a made-up address");
        }

        private HeldAnswer prove(HeldAnswer answer, Optional<ComparableLocation> fallback) {
            Instant now = clock.instant();
            Proof proof = new Proof(fallback, now);
            proofs.values().removeIf(old -> !old.holdsAt(now));
            proofs.put(probe, proof);
            return accept(answer, proof);
        }

        private HeldAnswer accept(HeldAnswer answer, Proof proof) {
            String evidence = proof.fallback().isEmpty() ? "has no location" : "gives another place";
            return with(
                    answer,
                    Step.Status.WARNING,
                    "no echo, which " + probe.lis().file() + " waives; the LIS " + evidence + " for a made-up address");
        }

        private HeldAnswer discard(HeldAnswer answer, String reason) {
            proofs.remove(probe);
            return with(answer, Step.Status.FAILED, "the answer is discarded: it has no echo, and " + reason)
                    .withAdvice(
                            "Even with echo = waived in " + probe.lis().file() + ", an answer counts only if the LIS"
                                    + " treats a made-up address differently. Ask its operator whether it knows this caller"
                                    + " and reads the device element (RFC 6155).");
        }
    }

    private record Probe(KnownLis lis, DeviceIdentity identity) {}

    /**
     * Records that the LIS has treated a caller and a made-up caller differently.
     *
     * @param fallback the place that the LIS gives to callers whom it does not know, if it gives one
     */
    private record Proof(Optional<ComparableLocation> fallback, Instant made) {
        boolean holdsAt(Instant now) {
            return !now.isBefore(made) && now.isBefore(made.plus(PROOF_LIFETIME));
        }
    }
}
