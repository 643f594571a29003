package org.lisdiscovery.cli;

import java.time.Duration;
import java.util.concurrent.Callable;
import org.lisdiscovery.api.zone.ZoneChecker;
import org.lisdiscovery.api.zone.ZoneReport;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import org.lisdiscovery.embedded.StartException;
import org.lisdiscovery.report.ZoneJson;
import org.lisdiscovery.report.ZoneText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Starts the suite without any source, and has it check a network. */
@Command(
        name = "check",
        description = "Shows which LIS each part of a network leads to, and what is wrong with its records.",
        footer = "%nHere --deadline is for the whole check, and its default is 60000.",
        exitCodeList = {"0:no error was found", "1:an error was found", "2:bad usage or configuration"})
final class ZoneCheckCommand implements Callable<Integer> {
    private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(60);

    private final Console console;

    @Parameters(paramLabel = "CIDR", description = "An IPv4 or IPv6 network.")
    String network = "";

    @Option(names = "--max-names", paramLabel = "N", description = "How many names to look up at most. Default: 5000.")
    int maxNames = 5_000;

    @Mixin
    SuiteOptions options = new SuiteOptions();

    @Option(names = "--json", description = "Prints the result as one JSON object.")
    boolean json;

    ZoneCheckCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws StartException, InterruptedException {
        LisSuite.Builder builder = options.builder().watch(false).parts(Part.ZONE);
        new HostSettings(builder).stopBackground(builder);
        try (Session session = new Session()) {
            LisSuite suite = session.start(builder);
            suite.warnings().forEach(console::warning);
            ZoneReport report = check(suite.service(ZoneChecker.class).orElseThrow());
            if (json) {
                console.result(ZoneJson.of(report));
            } else {
                console.result(ZoneText.of(report));
            }
            return report.isSound() ? ExitStatus.FOUND : ExitStatus.NOT_FOUND;
        }
    }

    private ZoneReport check(ZoneChecker checker) throws InterruptedException {
        try {
            return checker.check(network, maxNames, options.deadline().orElse(DEFAULT_LIMIT), console::note);
        } catch (IllegalArgumentException e) {
            throw new UsageException(Failures.describe(e));
        }
    }
}
