package org.lisdiscovery.cli;

import java.util.concurrent.Callable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.report.ZoneJson;
import org.lisdiscovery.zone.ZoneRecords;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints records. It needs no running suite. */
@Command(
        name = "make",
        description = "Prints the zone-file lines that publish a LIS for exactly one network.",
        footer = "%nIt asks no server, so of the options only --json changes what it prints.")
final class ZoneMakeCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(index = "0", paramLabel = "CIDR", description = "An IPv4 or IPv6 network.")
    String network = "";

    @Parameters(index = "1", paramLabel = "URI", description = "Where the LIS answers HELD.")
    String uri = "";

    @Mixin
    SuiteOptions options = new SuiteOptions();

    @Option(names = "--json", description = "Prints the lines as one JSON object.")
    boolean json;

    ZoneMakeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        ZoneRecords records;
        try {
            records = ZoneRecords.of(network, uri);
        } catch (IllegalArgumentException e) {
            throw new UsageException(Failures.describe(e));
        }
        records.warnings().forEach(console::warning);
        if (json) {
            console.result(ZoneJson.ofRecords(records.lines()));
        } else {
            console.result(records.lines());
        }
        return ExitStatus.FOUND;
    }
}
