package org.lisdiscovery.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.lisdiscovery.places.Finding.Kind;
import org.lisdiscovery.places.Findings;
import org.lisdiscovery.places.PlacesFile;
import org.lisdiscovery.report.FindingsJson;
import org.lisdiscovery.report.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reads a places file as the proxy would. It needs no running suite. */
@Command(
        name = "check",
        description = "Lists a places file's faults, its overlaps, and the places too coarse to dispatch to.",
        exitCodeList = {"0:the file can be used", "2:it has a fault"})
final class PlacesCheckCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "FILE", description = "The places file.")
    String file = "";

    @Option(names = "--json", description = "Prints the findings as one JSON object.")
    boolean json;

    PlacesCheckCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        PlacesFile places = new PlacesFile(Path.of(SuiteOptions.given("FILE", file)));
        Findings findings = places.findings();
        if (json) {
            printJson(places);
        } else {
            print("fault", findings, Kind.FAULT);
            print("warning", findings, Kind.WARNING);
            print("overlap", findings, Kind.OVERLAP);
            print("too coarse", findings, Kind.COARSE);
            console.result(Terminal.line(file + ": " + verdict(places)));
        }
        return findings.isFaulty() ? ExitStatus.BAD_USAGE : ExitStatus.FOUND;
    }

    private void print(String label, Findings findings, Kind kind) {
        findings.lines(kind, Integer.MAX_VALUE).forEach(line -> console.result(label + ": " + line));
    }

    private void printJson(PlacesFile places) {
        Findings findings = places.findings();
        List<FindingsJson.Group> groups = List.of(
                group("faults", findings, Kind.FAULT),
                group("warnings", findings, Kind.WARNING),
                group("overlaps", findings, Kind.OVERLAP),
                group("coarse", findings, Kind.COARSE));
        console.result(FindingsJson.of(file, !findings.isFaulty(), places.size(), groups));
    }

    private static FindingsJson.Group group(String key, Findings findings, Kind kind) {
        return new FindingsJson.Group(
                key,
                findings.count(kind),
                findings.of(kind).stream()
                        .map(finding -> new FindingsJson.Item(finding.row(), finding.column(), finding.text()))
                        .toList());
    }

    private static String verdict(PlacesFile places) {
        int faults = places.findings().count(Kind.FAULT);
        return faults > 0
                ? "refused, with " + faults + (faults == 1 ? " fault" : " faults")
                : places.size() + (places.size() == 1 ? " place" : " places") + ", ready to use";
    }
}
