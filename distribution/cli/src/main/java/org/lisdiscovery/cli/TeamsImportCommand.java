package org.lisdiscovery.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.lisdiscovery.places.Finding.Kind;
import org.lisdiscovery.places.Findings;
import org.lisdiscovery.places.TeamsImport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints a places file, or nothing if an export is faulty. It needs no running suite. */
@Command(
        name = "teams",
        description = "Joins the CSV exports of Microsoft Teams into a places file, on standard output.",
        exitCodeList = {"0:written; warnings name what was left out", "2:an export has a fault"})
final class TeamsImportCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "DIR", description = "The directory that holds the exports, under any names.")
    String directory = "";

    TeamsImportCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        TeamsImport joined = new TeamsImport(Path.of(SuiteOptions.given("DIR", directory)));
        joined.findings().forEach((file, findings) -> {
            findings.lines(Kind.WARNING, Integer.MAX_VALUE).forEach(line -> console.warning(file + ": " + line));
            findings.lines(Kind.FAULT, Integer.MAX_VALUE).forEach(line -> console.error(file + ": " + line));
        });
        if (joined.findings().values().stream().anyMatch(Findings::isFaulty)) {
            return ExitStatus.BAD_USAGE;
        }
        console.result(joined.lines());
        return ExitStatus.FOUND;
    }
}
