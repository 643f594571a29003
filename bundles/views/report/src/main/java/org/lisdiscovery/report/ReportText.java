package org.lisdiscovery.report;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.lisdiscovery.api.Lis;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.net.IpAddresses;

/** A report for people, as lines of printable text. */
public final class ReportText {
    private ReportText() {}

    /** Returns the {@linkplain #steps steps}, an empty line and the {@linkplain #conclusion conclusion}. */
    public static List<String> trace(Report report) {
        List<String> lines = new ArrayList<>(steps(report));
        if (!lines.isEmpty()) {
            lines.add("");
        }
        lines.addAll(conclusion(report));
        return List.copyOf(lines);
    }

    /** Returns a line for each step. They hold no location. */
    public static List<String> steps(Report report) {
        Table table = new Table();
        List<String> times = report.steps().stream().map(ReportText::time).toList();
        int width = times.stream().mapToInt(String::length).max().orElse(0);
        for (int i = 0; i < times.size(); i++) {
            Step step = report.steps().get(i);
            String time = " ".repeat(width - times.get(i).length()) + times.get(i);
            table.row(time, step.status().name().toLowerCase(Locale.ROOT), step.step(), step.subject(), step.result());
        }
        return table.lines();
    }

    /** Returns a line for each address, with its source. */
    public static List<String> addresses(Report report) {
        Table table = new Table();
        report.addresses().forEach(each -> table.row(IpAddresses.format(each.address()), each.source()));
        return table.lines();
    }

    /** Returns what was found. The last line is the street address or the coordinates, or what to do next. */
    public static List<String> conclusion(Report report) {
        Table table = new Table();
        if (report.outcome() == Outcome.FOUND && report.lis().isEmpty()) {
            report.addresses().forEach(each -> table.row("Address", IpAddresses.format(each.address()), each.source()));
        }
        report.place().ifPresent(place -> {
            table.row("Found by", report.source().orElseThrow());
            table.row("Place", place.name());
            match(report).ifPresent(match -> table.row("Matched", match));
        });
        report.lis().ifPresent(lis -> {
            table.row("Found by", origin(lis));
            table.row("LIS", lis.uri().toString());
        });
        report.route().ifPresent(route -> table.row("Route", route.uri() + " (" + route.source() + ")"));
        failure(report).ifPresent(failure -> table.row("Result", failure));
        report.advice().or(() -> generalAdvice(report)).ifPresent(advice -> table.row("Next", advice));
        report.location().ifPresent(location -> location(table, location, report.cached()));
        return table.lines();
    }

    /** Returns why the place matched: its source's last note of success. */
    static Optional<String> match(Report report) {
        return report.steps().stream()
                .filter(step -> report.place().isPresent() && step.status() == Step.Status.OK)
                .filter(step -> report.source().equals(Optional.of(step.step())))
                .reduce((earlier, later) -> later)
                .map(step -> step.subject() + ": " + step.result());
    }

    private static void location(Table table, Location location, boolean cached) {
        for (URI uri : location.reference().map(Location.Reference::uris).orElse(List.of())) {
            table.row("Reference", uri.toString());
        }
        String place = location.value()
                .map(Location.Value::summary)
                .map(summary -> summary.isBlank() ? "a PIDF-LO with no street address or coordinates" : summary)
                .orElse("by reference only");
        table.row(cached ? "Location (cached)" : "Location", place);
    }

    private static String origin(Lis lis) {
        String source = lis.address()
                .map(address -> IpAddresses.format(address) + " (" + lis.source() + ")")
                .orElse(lis.source());
        return lis.domain().map(domain -> source + ", at " + domain).orElse(source);
    }

    private static Optional<String> failure(Report report) {
        String target = report.target()
                .address()
                .map(IpAddresses::format)
                .orElse(report.target().isThisHost() ? "this host" : "this user");
        return switch (report.outcome()) {
            case LOCATED, FOUND -> Optional.empty();
            case NO_LOCATION -> Optional.of("no location was given for " + target);
            case NOT_FOUND -> Optional.of("nothing was found for " + target);
            case TIMED_OUT ->
                Optional.of(
                        "no answer for " + target + " after " + report.elapsed().toMillis() + " ms");
            case NOT_TRIED -> Optional.of("no lookup was made for " + target);
        };
    }

    private static Optional<String> generalAdvice(Report report) {
        return switch (report.outcome()) {
            case LOCATED, FOUND -> Optional.empty();
            case NO_LOCATION -> Optional.of("Show the steps above to the operator of the LIS.");
            case NOT_FOUND -> Optional.of("Ask the access network to publish its LIS (RFC 7216), or configure one.");
            case TIMED_OUT -> Optional.of("Allow a longer deadline, or check the servers that did not answer.");
            case NOT_TRIED -> Optional.of("Remove the cause that the steps above name, and try again.");
        };
    }

    private static String time(Step step) {
        return step.elapsed().isZero() ? "" : Math.max(1, step.elapsed().toMillis()) + " ms";
    }
}
