package org.lisdiscovery.locator.internal.walk;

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
 * What a walk came to.
 *
 * @param report the same for people
 * @param lis the short cut to the LIS that is now verified (RFC 5986 §2)
 * @param provisional whether a name that takes precedence failed, so that the result should not be kept for long
 * @param answeredNames the names that were looked up; none if the DNS failed on any
 */
public record Ending(Report report, Optional<Lead> lis, boolean provisional, List<String> answeredNames) {
    /** Sums up the branches of a walk, which has either come to its end or run out of time. */
    static Ending of(Questions questions, Plan plan, List<Branch> branches, boolean complete) {
        // The first LIS that is verified has the last word, even if one behind it was quicker and has a location.
        Optional<Branch.Attempt> winner = Optional.empty();
        boolean earlierLeftOpen = false;
        for (int i = 0; i < branches.size() && winner.isEmpty(); i++) {
            Branch branch = branches.get(i);
            winner =
                    branch.answered(HeldAnswer.Status.LOCATED).or(() -> branch.answered(HeldAnswer.Status.NO_LOCATION));
            earlierLeftOpen |= winner.isEmpty() && branch.leftOpen();
        }
        Optional<HeldAnswer> located =
                winner.flatMap(Branch.Attempt::answer).filter(answer -> answer.status() == HeldAnswer.Status.LOCATED);
        Optional<Lead> verified = winner.map(Branch.Attempt::lis);
        Optional<Lead> named = verified.or(() ->
                branches.stream().flatMap(branch -> branch.named().stream()).findFirst());
        Outcome outcome = outcome(located.isPresent(), named.isPresent(), questions.discoverOnly(), complete);

        Report.Builder report = Report.builder(questions.target(), outcome)
                .addresses(plan.addresses())
                .steps(plan.steps())
                .steps(explain(branches));
        // A LIS that disowned the target, or never answered, is in the steps but is not the target's LIS.
        (questions.discoverOnly() ? named : verified).ifPresent(lead -> report.lis(lead.toLis()));
        located.ifPresent(answer -> {
            answer.location().ifPresent(report::location);
            answer.route().ifPresent(report::route);
        });
        boolean provisional = located.isPresent() && earlierLeftOpen;
        if (provisional) {
            String caveat = "an earlier name or its LIS failed, so this answer is kept only briefly";
            report.step(new Step("order", questions.target().toString(), Step.Status.WARNING, caveat));
        }

        boolean dnsFailed = false;
        List<String> names = new ArrayList<>();
        for (Branch branch : branches) {
            dnsFailed |= branch.dnsFailed();
            branch.nameLookedUp().ifPresent(names::add);
        }
        if (outcome != Outcome.LOCATED && outcome != Outcome.FOUND) {
            Optional<Step> lastRequest = branches.stream()
                    .flatMap(branch -> branch.lastRequest().stream())
                    .reduce((earlier, later) -> later);
            String advice = Advice.on(outcome, questions.target(), plan, dnsFailed, lastRequest);
            report.advice(branches.stream()
                    .flatMap(branch -> branch.advisedAnswer().stream())
                    .findFirst()
                    .map(Advice::on)
                    .orElse(advice));
            plan.advice().filter(text -> outcome == Outcome.NOT_FOUND).ifPresent(report::advice);
        }
        return new Ending(report.build(), verified, provisional, dnsFailed ? List.of() : List.copyOf(names));
    }

    /** Returns whether the network works, and the way to an earlier LIS is no longer part of it. */
    public boolean rulesOut(Lead earlier) {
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

    private static List<Step> explain(List<Branch> branches) {
        List<Step> steps = new ArrayList<>();
        Set<Pending<HeldAnswer>> told = new HashSet<>();
        branches.forEach(branch -> branch.explain(steps, told));
        return steps;
    }
}
