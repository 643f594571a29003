package org.lisdiscovery.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.lisdiscovery.api.zone.ZoneReport;
import org.lisdiscovery.api.zone.ZoneReport.Finding;

/** The check of a network for people, as lines of printable text. */
public final class ZoneText {
    private static final int MAX_RANGES = 100;
    private static final int MAX_OF_A_KIND = 10;

    private ZoneText() {}

    /** Returns the ranges, the findings and a last line that sums them up. */
    public static List<String> of(ZoneReport report) {
        Table ranges = new Table();
        report.ranges().stream().limit(MAX_RANGES).forEach(range -> ranges.row(range.label(), destination(range)));
        if (report.ranges().size() > MAX_RANGES) {
            ranges.row("...", more(report.ranges().size() - MAX_RANGES));
        }
        List<String> lines = new ArrayList<>(ranges.lines());
        lines.add("");
        if (!report.findings().isEmpty()) {
            lines.addAll(findings(report.findings()));
            lines.add("");
        }
        lines.add(report.network() + ": " + count(report, ZoneReport.Severity.ERROR) + ", "
                + count(report, ZoneReport.Severity.WARNING) + "; " + report.names() + " names looked up"
                + (report.sampled() ? ", a sample only" : ""));
        return List.copyOf(lines);
    }

    private static List<String> findings(List<Finding> findings) {
        Table table = new Table();
        findings.stream()
                .collect(Collectors.groupingBy(
                        finding -> List.of(word(finding.severity()), finding.kind()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((key, alike) -> {
                    alike.stream()
                            .limit(MAX_OF_A_KIND)
                            .forEach(finding -> table.row(key.get(0), key.get(1), finding.subject(), finding.text()));
                    if (alike.size() > MAX_OF_A_KIND) {
                        table.row(key.get(0), key.get(1), "...", more(alike.size() - MAX_OF_A_KIND));
                    }
                });
        return table.lines();
    }

    private static String destination(ZoneReport.Range range) {
        return switch (range.state()) {
            case PUBLISHED -> String.join(", then ", range.lis());
            case GAP -> "no LIS";
            case DNS_FAILED -> "unknown: the DNS failed";
            case NOT_CHECKED -> "not checked";
        };
    }

    private static String count(ZoneReport report, ZoneReport.Severity severity) {
        long count = report.findings().stream()
                .filter(finding -> finding.severity() == severity)
                .count();
        return count + " " + word(severity) + (count == 1 ? "" : "s");
    }

    private static String word(ZoneReport.Severity severity) {
        return severity.name().toLowerCase(Locale.ROOT);
    }

    private static String more(int count) {
        return count + " more; --json lists all";
    }
}
