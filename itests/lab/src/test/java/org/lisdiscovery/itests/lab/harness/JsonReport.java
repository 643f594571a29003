package org.lisdiscovery.itests.lab.harness;

import java.util.List;

/** What {@code --json} prints. A part is null where there is nothing. */
public record JsonReport(
        String outcome,
        String lis,
        String domain,
        String address,
        String source,
        String pidf,
        List<Address> addresses,
        List<Step> steps) {

    /** Returns each step as {@code subject: result}. */
    public List<String> trace() {
        return steps.stream().map(step -> step.subject() + ": " + step.result()).toList();
    }

    public record Address(String address, String source) {}

    public record Step(String step, String subject, String result) {}
}
