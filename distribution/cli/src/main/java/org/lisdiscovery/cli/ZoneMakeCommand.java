package org.lisdiscovery.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.places.Finding.Kind;
import org.lisdiscovery.places.Findings;
import org.lisdiscovery.places.PlacesFile;
import org.lisdiscovery.report.ZoneJson;
import org.lisdiscovery.zone.ZoneRecords;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints records. It needs no running suite. */
@Command(
        name = "make",
        description = "Prints the zone-file lines that publish a LIS for exactly one network, or for a places file's.",
        footer = "%nIt asks no server, so of the options only --places and --json change what it prints.")
final class ZoneMakeCommand implements Callable<Integer> {
    private static final int MAX_RECORDS = 1_000_000;

    private final Console console;

    @Parameters(
            paramLabel = "[CIDR] URI",
            hideParamSyntax = true,
            arity = "1..2",
            description =
                    "An IPv4 or IPv6 network, unless --places gives the networks; and where the LIS answers HELD.")
    List<String> arguments = new ArrayList<>();

    @Option(names = "--places", paramLabel = "FILE", description = "Publishes all the networks of this places file.")
    @Nullable
    String places;

    @Mixin
    SuiteOptions options = new SuiteOptions();

    @Option(names = "--json", description = "Prints the lines as one JSON object.")
    boolean json;

    ZoneMakeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (arguments.size() != (places == null ? 2 : 1)) {
            throw new UsageException("give either CIDR and URI, or --places FILE and URI");
        }
        String uri = arguments.get(arguments.size() - 1);
        List<String> lines = new ArrayList<>();
        Set<String> warnings = new LinkedHashSet<>();
        for (String network : places == null ? arguments.subList(0, 1) : networksOf(places)) {
            try {
                ZoneRecords records = ZoneRecords.of(network, uri);
                lines.addAll(records.lines());
                warnings.addAll(records.warnings());
            } catch (IllegalArgumentException e) {
                throw new UsageException(Failures.describe(e));
            }
            if (lines.size() > MAX_RECORDS) {
                throw new UsageException("the networks take more than 1,000,000 records: publish the wider networks"
                        + " that hold them, each with 'lis zone make CIDR URI'");
            }
        }
        warnings.forEach(console::warning);
        if (json) {
            console.result(ZoneJson.ofRecords(lines));
        } else {
            console.result(lines);
        }
        return ExitStatus.FOUND;
    }

    private List<String> networksOf(String file) {
        PlacesFile read = new PlacesFile(Path.of(SuiteOptions.given("--places", file)));
        Findings findings = read.findings();
        PlacesOption.require(
                file,
                findings.lines(Kind.FAULT, Integer.MAX_VALUE),
                findings.lines(Kind.WARNING, Integer.MAX_VALUE),
                console);
        List<String> networks = read.networks().stream().map(Network::toString).toList();
        if (networks.isEmpty()) {
            throw new UsageException(file + " has no networks");
        }
        return networks;
    }
}
