package org.lisdiscovery.zone.internal;

import static org.lisdiscovery.api.zone.ZoneReport.Severity.ERROR;
import static org.lisdiscovery.api.zone.ZoneReport.Severity.NOTE;
import static org.lisdiscovery.api.zone.ZoneReport.Severity.WARNING;

import java.net.URI;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.zone.ZoneReport.Finding;
import org.lisdiscovery.api.zone.ZoneReport.Range;
import org.lisdiscovery.api.zone.ZoneReport.State;
import org.lisdiscovery.ddds.Resolution;

/** What is wrong with the records, or worth a second look. */
final class RecordFaults {
    /**
     * Matches the remarks that are not faults. A record for another service is fine, unless it looks like a misspelt
     * LIS:HELD.
     */
    private static final Pattern NO_FAULT = Pattern.compile(
            "(?i)(?![^\"]*\"[^\"]*\" \"[^\"]*\\b(lis|held)\\b).* it does not offer .*|\\d+ more passed over");

    private final ZoneScan scan;
    private final Set<Finding> findings = new LinkedHashSet<>();

    private RecordFaults(ZoneScan scan) {
        this.scan = scan;
    }

    static List<Finding> of(ZoneScan scan, List<Range> ranges) {
        RecordFaults faults = new RecordFaults(scan);
        ranges.forEach(faults::judgeRange);
        boolean dnsFailed = ranges.stream().anyMatch(range -> range.state() == State.DNS_FAILED);
        scan.answers().forEach((block, answer) -> {
            faults.judgePlace(block, answer);
            if (scan.reachesClients(block)) {
                // A zone's own server refuses the names above the zone. That matters only if clients get that far.
                faults.judgeSteps(
                        answer, dnsFailed || block.length() >= scan.network().length());
            }
        });
        scan.classless().forEach((name, answer) -> faults.judgeUnqueried(name, answer, "a delegation's own name"));
        return List.copyOf(faults.findings);
    }

    private void judgeRange(Range range) {
        if (range.state() == State.GAP) {
            findings.add(
                    new Finding(ERROR, "gap", range.label(), "no record leads to a LIS; 'lis zone make' writes them"));
        } else if (range.state() == State.DNS_FAILED) {
            findings.add(new Finding(ERROR, "dns", range.label(), "no LIS was found, and not every name was answered"));
        }
    }

    private void judgePlace(AddressBlock block, Resolution answer) {
        if (!scan.reachesClients(block)) {
            judgeUnqueried(block.name(), answer, "a /" + block.length());
        } else if (!answer.uris().isEmpty()) {
            scan.inherited(block)
                    .filter(wider -> !Set.copyOf(scan.uris(wider)).equals(Set.copyOf(answer.uris())))
                    .map(wider -> block + " leads to " + first(answer.uris()) + " instead of " + first(scan.uris(wider))
                            + ", the LIS of " + wider)
                    .ifPresent(text -> findings.add(new Finding(NOTE, "override", block.name(), text)));
        }
    }

    private void judgeUnqueried(String name, Resolution answer, String what) {
        if (!answer.uris().isEmpty()) {
            String text = "no client finds " + first(answer.uris()) + " at " + what + ": they query only "
                    + scan.network().queriedLengthsInWords();
            findings.add(new Finding(WARNING, "unqueried", name, text));
        }
    }

    private void judgeSteps(Resolution answer, boolean failureMatters) {
        boolean delegated = false;
        for (Step step : answer.steps()) {
            if (step.step().equals(Step.NAPTR_RECORD)
                    && !NO_FAULT.matcher(step.result()).matches()) {
                findings.add(new Finding(ERROR, "malformed", step.subject(), step.result()));
            } else if (step.step().equals(Step.NAPTR)) {
                String result = step.result().replace(" (cached)", "");
                if (step.status() == Step.Status.FAILED && (failureMatters || delegated)) {
                    findings.add(new Finding(WARNING, "dns", step.subject(), result));
                } else if (step.status() == Step.Status.ABSENT && delegated) {
                    findings.add(new Finding(ERROR, "malformed", step.subject(), "a record refers to it: " + result));
                }
                delegated = true;
            }
        }
    }

    private static String first(List<URI> uris) {
        return Coverage.shown(uris.get(0));
    }
}
