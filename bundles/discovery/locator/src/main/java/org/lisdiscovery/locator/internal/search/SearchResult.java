package org.lisdiscovery.locator.internal.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.held.HeldAnswer;

/**
 * The result of a search.
 *
 * @param report the result with its steps, as applications see it
 * @param lis the LIS that is now verified (RFC 5986 §2), which a refresh can ask directly
 * @param provisional whether a name that takes precedence failed, so that the result should not be kept for long
 * @param answeredNames the names that were looked up; none if the DNS failed on any
 */
public record SearchResult(Report report, Optional<LisCandidate> lis, boolean provisional, List<String> answeredNames) {
    /** Sums up the checks of a search that has ended or run out of time. */
    static SearchResult of(SearchQueries queries, SearchOrder order, List<CandidateCheck> checks, boolean complete) {
        // The first LIS that is verified decides, even if a later LIS was quicker and has a location.
        Optional<CandidateCheck.Attempt> winner = Optional.empty();
        boolean earlierInconclusive = false;
        for (int i = 0; i < checks.size() && winner.isEmpty(); i++) {
            CandidateCheck check = checks.get(i);
            winner = check.answered(HeldAnswer.Status.LOCATED).or(() -> check.answered(HeldAnswer.Status.NO_LOCATION));
            earlierInconclusive |= winner.isEmpty() && check.inconclusive();
        }
        Optional<HeldAnswer> located = winner.flatMap(CandidateCheck.Attempt::answer)
                .filter(answer -> answer.status() == HeldAnswer.Status.LOCATED);
        Optional<LisCandidate> verified = winner.map(CandidateCheck.Attempt::lis);
        Optional<LisCandidate> named = verified.or(
                () -> checks.stream().flatMap(check -> check.named().stream()).findFirst());
        Outcome outcome = outcome(located.isPresent(), named.isPresent(), queries.discoverOnly(), complete);

        Report.Builder report = Report.builder(queries.target(), outcome)
                .addresses(order.addresses())
                .steps(order.steps())
                .steps(explain(checks));
        // A LIS that said notLocatable, or never answered, is in the steps but is not the target's LIS.
        (queries.discoverOnly() ? named : verified).ifPresent(candidate -> report.lis(candidate.toLis()));
        located.ifPresent(answer -> {
            answer.location().ifPresent(report::location);
            answer.route().ifPresent(report::route);
        });
        boolean provisional = located.isPresent() && earlierInconclusive;
        if (provisional) {
            String caveat = "an earlier name or its LIS failed, so this answer is kept only briefly";
            report.step(new Step("order", queries.target().toString(), Step.Status.WARNING, caveat));
        }

        boolean dnsFailed = false;
        List<String> names = new ArrayList<>();
        for (CandidateCheck check : checks) {
            dnsFailed |= check.dnsFailed();
            check.nameLookedUp().ifPresent(names::add);
        }
        if (outcome != Outcome.LOCATED && outcome != Outcome.FOUND) {
            Optional<Step> lastRequest = checks.stream()
                    .flatMap(check -> check.lastRequest().stream())
                    .reduce((earlier, later) -> later);
            String advice = SearchAdvice.on(outcome, queries.target(), order, dnsFailed, lastRequest);
            report.advice(checks.stream()
                    .flatMap(check -> check.advisedAnswer().stream())
                    .findFirst()
                    .map(SearchAdvice::on)
                    .orElse(advice));
            order.advice().filter(text -> outcome == Outcome.NOT_FOUND).ifPresent(report::advice);
        }
        return new SearchResult(report.build(), verified, provisional, dnsFailed ? List.of() : List.copyOf(names));
    }

    /** Returns whether this search shows that the name which gave an earlier LIS no longer applies to this host. */
    public boolean rulesOut(LisCandidate earlier) {
        return lis.map(found -> !found.domain().equals(earlier.domain()))
                .orElseGet(() -> !answeredNames.isEmpty()
                        && earlier.domain()
                                .filter(name -> !answeredNames.contains(name))
                                .isPresent());
    }

    private static Outcome outcome(boolean located, boolean named, boolean discoverOnly, boolean complete) {
        if (located) {
            return Outcome.LOCATED;
        }
        if (named && discoverOnly) {
            return Outcome.FOUND;
        }
        if (!complete) {
            return Outcome.TIMED_OUT;
        }
        return named ? Outcome.NO_LOCATION : Outcome.NOT_FOUND;
    }

    private static List<Step> explain(List<CandidateCheck> checks) {
        List<Step> steps = new ArrayList<>();
        Set<PendingQuery<HeldAnswer>> reported = new HashSet<>();
        checks.forEach(check -> check.explain(steps, reported));
        return steps;
    }
}
