package org.lisdiscovery.locator.internal.search;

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

/**
 * Checks one candidate: resolves its name, then asks the LISs of its records in order. Guarded by the search's lock.
 */
final class CandidateCheck {
    private final LisCandidate candidate;
    private final SearchQueries queries;
    private final PendingQuery<Resolution> resolution;
    private final List<Attempt> attempts = new ArrayList<>();
    private boolean reached;

    /** Sends the DNS query at once; no LIS is asked before the search reaches this candidate. */
    CandidateCheck(LisCandidate candidate, SearchQueries queries) {
        this.candidate = candidate;
        this.queries = queries;
        this.resolution = queries.resolve(candidate);
    }

    /**
     * Goes as far as the answers so far allow.
     *
     * @param wakeAt is given the time at which the awaited answer becomes overdue
     */
    Progress advance(Consumer<Deadline> wakeAt) {
        reached = true;
        Optional<Resolution> records = resolution.answer();
        if (records.isEmpty()) {
            return isOverdue(resolution, wakeAt) ? Progress.NAME_SILENT : Progress.WAITING;
        }
        List<URI> uris = records.get().uris();
        if (queries.discoverOnly()) {
            return uris.isEmpty() ? Progress.DEAD_END : Progress.FOUND;
        }
        return askInTurn(uris, wakeAt);
    }

    private Progress askInTurn(List<URI> uris, Consumer<Deadline> wakeAt) {
        boolean slow = false;
        boolean verified = false;
        for (int i = 0; i < uris.size(); i++) {
            if (i == attempts.size()) {
                LisCandidate lis = candidate.resolvedTo(uris.get(i));
                if (!queries.hasRoomFor(lis)) {
                    return Progress.WAITING;
                }
                attempts.add(new Attempt(lis, queries.request(lis)));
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

    private boolean isOverdue(PendingQuery<?> pending, Consumer<Deadline> wakeAt) {
        Deadline timeout = queries.dueTimeOf(pending);
        if (timeout.hasPassed()) {
            return true;
        }
        wakeAt.accept(timeout);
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

    /** Returns the name, if the search reached this candidate and asked the DNS about it. */
    Optional<String> nameLookedUp() {
        return candidate.domain().filter(name -> reached && candidate.uri().isEmpty());
    }

    /** Returns the first LIS that the name's records give, if the search reached this candidate. */
    Optional<LisCandidate> named() {
        return resolution
                .answer()
                .filter(records -> reached)
                .flatMap(records -> records.uris().stream().findFirst())
                .map(candidate::resolvedTo);
    }

    /** Returns whether the search reached this candidate, and the DNS failed or has not answered. */
    boolean dnsFailed() {
        return reached
                && resolution
                        .answer()
                        .map(records -> records.status().isFailure())
                        .orElse(true);
    }

    /** Returns whether this candidate might have given a location, had the DNS and its LISs all answered. */
    boolean inconclusive() {
        return dnsFailed()
                || answered(HeldAnswer.Status.FAILED).isPresent()
                || (!attempts.isEmpty()
                        && attempts.stream()
                                .anyMatch(attempt -> attempt.answer().isEmpty()));
    }

    /** Returns the latest step of the last request to a LIS. */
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
     * Adds this candidate's steps.
     *
     * @param reported the requests whose steps an earlier candidate has added already
     */
    void explain(List<Step> steps, Set<PendingQuery<HeldAnswer>> reported) {
        String name = candidate.domain().orElse(candidate.source());
        if (!reached) {
            steps.add(new Step(Step.NAPTR, name, Step.Status.SKIPPED, "not needed: an earlier name takes precedence"));
            return;
        }
        if (candidate.uri().isPresent()) {
            String origin = candidate
                    .domain()
                    .map(domain -> "found earlier at " + domain)
                    .orElse("configured");
            steps.add(new Step("lis", candidate.uri().get().toString(), Step.Status.OK, origin));
        }
        steps.addAll(resolution
                .answer()
                .map(Resolution::steps)
                .orElseGet(() -> List.of(resolution.unanswered(Step.NAPTR, name))));
        for (Attempt attempt : attempts) {
            if (reported.add(attempt.request)) {
                steps.addAll(attempt.steps());
            } else {
                steps.add(new Step("held", attempt.uri(), Step.Status.SKIPPED, "already asked"));
            }
        }
    }

    /** A request to one LIS. */
    record Attempt(LisCandidate lis, PendingQuery<HeldAnswer> request) {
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

    /** The state of a check, and what it means for later candidates. */
    enum Progress {
        /** An answer is awaited, and later candidates wait too. */
        WAITING,
        /** The DNS is overdue. Later candidates may be tried, and their location used. */
        NAME_SILENT,
        /** The LIS is overdue. Later candidates may be tried, but their location is used only when time runs out. */
        LIS_SLOW,
        /** The candidate gave a location, or a LIS if only discovery was asked for. */
        FOUND,
        /** The candidate's LIS is the right one and has no location to give, which ends discovery (RFC 5986 §2). */
        VERIFIED,
        /** The candidate has no record, or none of its LISs is of use. */
        DEAD_END
    }
}
