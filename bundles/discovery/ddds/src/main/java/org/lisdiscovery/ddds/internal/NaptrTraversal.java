package org.lisdiscovery.ddds.internal;

import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.ddds.Resolution;
import org.lisdiscovery.ddds.Resolution.Status;
import org.lisdiscovery.dns.Answer;

/**
 * A depth-first traversal of the answers received so far (RFC 3958 §2.2.4). It is repeated after each answer, so
 * the order of the URIs follows from the records alone, and never from which answer was faster.
 */
final class NaptrTraversal {
    private static final int MAX_DELEGATIONS = 8;
    private static final int MAX_NAMES = 16;
    private static final int MAX_URIS = 16;

    private final Map<String, RuleSet> answered;
    private final Set<String> asked;
    private final Set<String> visited = new HashSet<>();
    private final Deque<String> path = new ArrayDeque<>();
    private final List<String> missing = new ArrayList<>();
    private final Set<URI> uris = new LinkedHashSet<>();
    private final List<Step> steps = new ArrayList<>();
    private Status whyNone = Status.NO_RECORD;
    private boolean firstChoiceOpen;

    /** Traverses from the domain, and adds every name that it reaches to {@code asked}. */
    NaptrTraversal(String domain, Map<String, RuleSet> answered, Set<String> asked) {
        this.answered = answered;
        this.asked = asked;
        visit(domain);
    }

    /** Returns the names whose answers are still needed. */
    List<String> missing() {
        return missing;
    }

    boolean hasUris() {
        return !uris.isEmpty();
    }

    /** Returns whether a missing answer could yield a URI that comes before all that are known. */
    boolean isFirstChoiceOpen() {
        return firstChoiceOpen;
    }

    Resolution resolution() {
        return new Resolution(
                hasUris() ? Status.FOUND : whyNone,
                List.copyOf(uris),
                steps.size() < 2 ? steps : List.copyOf(new LinkedHashSet<>(steps)));
    }

    private void visit(String name) {
        visited.add(name);
        asked.add(name);
        RuleSet ruleSet = answered.get(name);
        if (ruleSet == null) {
            missing.add(name);
            firstChoiceOpen |= uris.isEmpty();
            return;
        }
        steps.addAll(ruleSet.steps());
        Status status = status(ruleSet.status());
        // A name that is missing further down is a dead branch: the domain itself exists.
        if (path.isEmpty() || (status.isFailure() && !whyNone.isFailure())) {
            whyNone = status;
        }
        path.push(name);
        for (Rule rule : ruleSet.rules()) {
            if (rule instanceof Rule.Delegation delegation) {
                follow(name, delegation.name());
            } else if (rule instanceof Rule.Terminal terminal) {
                take(name, terminal.uri());
            }
        }
        path.pop();
    }

    private void take(String name, URI uri) {
        if (uris.size() < MAX_URIS || uris.contains(uri)) {
            uris.add(uri);
        } else {
            steps.add(RuleSet.passedOver(name, "only the first " + MAX_URIS + " URIs are used"));
        }
    }

    private void follow(String from, String to) {
        if (path.contains(to)) {
            steps.add(RuleSet.passedOver(from, to + " is not followed: that would be a loop"));
        } else if (path.size() > MAX_DELEGATIONS) {
            steps.add(RuleSet.passedOver(from, to + " is not followed: the chain is longer than " + MAX_DELEGATIONS));
        } else if (asked.size() >= MAX_NAMES && !asked.contains(to)) {
            steps.add(RuleSet.passedOver(from, "not all are followed: " + MAX_NAMES + " names have been asked"));
        } else if (!visited.contains(to)) {
            visit(to);
        }
    }

    private static Status status(Answer.Status answer) {
        return switch (answer) {
            case FOUND, NO_RECORD -> Status.NO_RECORD;
            case NO_SUCH_NAME -> Status.NO_SUCH_NAME;
            case SERVER_FAILED -> Status.SERVER_FAILED;
            case NO_ANSWER -> Status.NO_ANSWER;
            case UNTRUSTED -> Status.UNTRUSTED;
        };
    }
}
