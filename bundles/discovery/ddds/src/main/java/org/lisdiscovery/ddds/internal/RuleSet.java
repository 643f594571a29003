package org.lisdiscovery.ddds.internal;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.dns.Answer;
import org.lisdiscovery.dns.RecordResolver.Naptr;

/**
 * One name's answer, read for one service.
 *
 * @param rules the usable records, in the order in which they are to be tried (RFC 3958 §2.2.1)
 */
record RuleSet(Answer.Status status, List<Rule> rules, List<Step> steps) {
    private static final int MAX_RULES = 16;
    private static final int MAX_EXPLAINED = 8;
    private static final Comparator<Naptr> PRECEDENCE =
            Comparator.comparingInt(Naptr::order).thenComparingInt(Naptr::preference);

    static RuleSet of(Answer<Naptr> answer, String service, Duration elapsed) {
        List<Rule> rules = new ArrayList<>();
        List<Step> passedOver = new ArrayList<>();
        List<Naptr> records = new ArrayList<>(answer.records());
        records.sort(PRECEDENCE);
        for (Naptr record : records) {
            Rule rule = rules.size() < MAX_RULES
                    ? Rule.of(record, service)
                    : new Rule.Unusable("only the first " + MAX_RULES + " usable records of a name count");
            if (!(rule instanceof Rule.Unusable unusable)) {
                rules.add(rule);
            } else if (passedOver.size() < MAX_EXPLAINED) {
                passedOver.add(passedOver(answer.name(), describe(record) + " is passed over: " + unusable.reason()));
            }
        }
        List<Step> steps = new ArrayList<>(answer.steps(Step.NAPTR, targets(rules), elapsed));
        steps.addAll(passedOver);
        int unexplained = answer.records().size() - rules.size() - passedOver.size();
        if (unexplained > 0) {
            steps.add(passedOver(answer.name(), unexplained + " more passed over"));
        }
        return new RuleSet(answer.status(), rules, steps);
    }

    static Step passedOver(String name, String reason) {
        return new Step(Step.NAPTR_RECORD, name, Step.Status.SKIPPED, reason);
    }

    private static List<String> targets(List<Rule> rules) {
        List<String> targets = new ArrayList<>();
        for (Rule rule : rules) {
            String target = rule instanceof Rule.Terminal terminal
                    ? withoutCredentials(terminal.uri())
                    : "see " + ((Rule.Delegation) rule).name();
            if (!targets.contains(target)) {
                targets.add(target);
            }
        }
        return targets;
    }

    private static String withoutCredentials(URI uri) {
        String authority = uri.getRawAuthority();
        if (authority == null || authority.indexOf('@') < 0) {
            return uri.toString();
        }
        return uri.toString().replace(authority, authority.substring(authority.lastIndexOf('@') + 1));
    }

    private static String describe(Naptr record) {
        return record.order() + " " + record.preference() + " \"" + record.flags() + "\" \"" + record.service() + "\"";
    }
}
