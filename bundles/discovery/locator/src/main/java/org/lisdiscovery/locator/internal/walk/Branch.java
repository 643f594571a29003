package org.lisdiscovery.locator.internal.walk;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.ddds.Resolution;
import org.lisdiscovery.held.HeldAnswer;

/** One lead being followed: its name's records, then their LISs in order. Guarded by its walk's lock. */
final class Branch {
    private final Lead lead;
    private final Questions questions;
    private final Pending<Resolution> resolution;
    private final List<Attempt> attempts = new ArrayList<>();
    private boolean reached;

    /** Sends the DNS query at once; no LIS is asked before the walk gets here. */
    Branch(Lead lead, Questions questions) {
        this.lead = lead;
        this.questions = questions;
        this.resolution = questions.resolve(lead);
    }

    /**
     * Goes as far as the answers so far allow.
     *
     * @param wakeAt is told until when the branch is {@link Progress#WAITING}
     */
    Progress advance(Consumer<Deadline> wakeAt) {
        reached = true;
        Optional<Resolution> records = resolution.answer();
        if (records.isEmpty()) {
            return isOverdue(resolution, wakeAt) ? Progress.NAME_SILENT : Progress.WAITING;
        }
        List<URI> uris = records.get().uris();
        if (questions.discoverOnly()) {
            return uris.isEmpty() ? Progress.DEAD_END : Progress.FOUND;
        }
        return askInTurn(uris, wakeAt);
    }

    private Progress askInTurn(List<URI> uris, Consumer<Deadline> wakeAt) {
        boolean slow = false;
        boolean verified = false;
        for (int i = 0; i < uris.size(); i++) {
            if (i == attempts.size()) {
                Lead lis = lead.resolvedTo(uris.get(i));
                if (!questions.hasRoomFor(lis)) {
                    return Progress.WAITING;
                }
                attempts.add(new Attempt(lis, questions.request(lis)));
            }
            Attempt attempt = attempts.get(i);
            Optional<HeldAnswer.Status> status = attempt.answer().map(HeldAnswer::status);
            if (status.isEmpty()) {
                if (!isOverdue(attempt.request, wakeAt)) {
                    return Progress.WAITING;
                }
                slow = true;
            } else if (status.get() == HeldAnswer.Status.LOCATED) {
                return Progress.FOUND;
            } else if (status.get() == HeldAnswer.Status.NOT_LOCATABLE) {
                break; // RFC 5986 §4: no other record of this name
            } else {
                verified |= status.get() == HeldAnswer.Status.NO_LOCATION;
            }
        }
        if (slow) {
            return Progress.LIS_SLOW;
        }
        return verified ? Progress.VERIFIED : Progress.DEAD_END;
    }

    private boolean isOverdue(Pending<?> pending, Consumer<Deadline> wakeAt) {
        Deadline patience = questions.patienceWith(pending);
        if (patience.hasPassed()) {
            return true;
        }
        wakeAt.accept(patience);
        return false;
    }

    /** Returns the first LIS that gave this kind of answer. */
    Optional<Attempt> answered(HeldAnswer.Status status) {
        for (Attempt attempt : attempts) {
            Optional<HeldAnswer> answer = attempt.answer();
            if (answer.isPresent() && answer.get().status() == status) {
                return Optional.of(attempt);
            }
        }
        return Optional.empty();
    }

    /** Returns the name, if the walk got here and asked the DNS about it. */
    Optional<String> nameLookedUp() {
        return lead.domain().filter(name -> reached && lead.uri().isEmpty());
    }

    /** Returns the first LIS that the name's records give, if the walk got here. */
    Optional<Lead> named() {
        return resolution
                .answer()
                .filter(records -> reached)
                .flatMap(records -> records.uris().stream().findFirst())
                .map(lead::resolvedTo);
    }

    /** Returns whether the walk got here, and the DNS left it open if there is a record. */
    boolean dnsFailed() {
        return reached
                && resolution
                        .answer()
                        .map(records -> records.status().isFailure())
                        .orElse(true);
    }

    /** Returns whether this branch might have led to a location, had everything on it worked. */
    boolean leftOpen() {
        return dnsFailed()
                || answered(HeldAnswer.Status.FAILED).isPresent()
                || (!attempts.isEmpty()
                        && attempts.stream()
                                .anyMatch(attempt -> attempt.answer().isEmpty()));
    }

    /** Returns the step with which the last request to a LIS has ended so far. */
    Optional<Step> lastRequest() {
        return attempts.stream().flatMap(attempt -> attempt.steps().stream()).reduce((earlier, later) -> later);
    }

    /** Returns the first answer that says which setting would help. */
    Optional<HeldAnswer> advisedAnswer() {
        return attempts.stream()
                .flatMap(attempt -> attempt.answer().stream())
                .filter(answer -> answer.advice().isPresent())
                .findFirst();
    }

    /**
     * Adds what happened here.
     *
     * @param told the requests that earlier branches have already told of
     */
    void explain(List<Step> steps, Set<Pending<HeldAnswer>> told) {
        String name = lead.domain().orElse(lead.source());
        if (!reached) {
            steps.add(new Step(Step.NAPTR, name, Step.Status.SKIPPED, "not needed: an earlier name takes precedence"));
            return;
        }
        if (lead.uri().isPresent()) {
            String origin =
                    lead.domain().map(domain -> "found earlier at " + domain).orElse("configured");
            steps.add(new Step("lis", lead.uri().get().toString(), Step.Status.OK, origin));
        }
        steps.addAll(resolution
                .answer()
                .map(Resolution::steps)
                .orElseGet(() -> List.of(resolution.unanswered(Step.NAPTR, name))));
        for (Attempt attempt : attempts) {
            if (told.add(attempt.request)) {
                steps.addAll(attempt.steps());
            } else {
                steps.add(new Step("held", attempt.uri(), Step.Status.SKIPPED, "already asked"));
            }
        }
    }

    /** A request to one LIS. */
    record Attempt(Lead lis, Pending<HeldAnswer> request) {
        Optional<HeldAnswer> answer() {
            return request.answer();
        }

        private String uri() {
            return lis.uri().orElseThrow().toString();
        }

        private List<Step> steps() {
            return answer().map(HeldAnswer::steps).orElseGet(() -> List.of(request.unanswered("held", uri())));
        }
    }

    /** What a branch means for those behind it. */
    enum Progress {
        /** An answer is due: they wait. */
        WAITING,
        /** The name is overdue: they may be tried, and their answer used. */
        NAME_SILENT,
        /** The LIS is overdue: they may be tried, but their answer is kept for when time runs out. */
        LIS_SLOW,
        /** It has what the walk is after. */
        FOUND,
        /** Its LIS is the right one and has no location to give, which ends discovery (RFC 5986 §2). */
        VERIFIED,
        DEAD_END
    }
}
