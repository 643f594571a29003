package org.lisdiscovery.cli;

import java.net.InetAddress;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import org.lisdiscovery.embedded.StartException;
import org.lisdiscovery.report.ReportJson;
import org.lisdiscovery.report.ReportText;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that starts the suite, asks the locator one question, and prints the report. */
abstract class LookupCommand implements Callable<Integer> {
    private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(10);

    final Console console;

    @Mixin
    SuiteOptions options = new SuiteOptions();

    @Option(names = "--json", description = "Prints the report as one JSON object.")
    boolean json;

    LookupCommand(Console console) {
        this.console = console;
    }

    /** Returns the ADDRESS argument; without one, the question is about this host. */
    abstract Optional<String> address();

    abstract CompletionStage<Report> ask(Locator locator, Target target, Duration limit);

    /** Adds what the command's own options say about the phone. */
    Target withDetails(Target target) {
        return target;
    }

    /** Sets the keys of the command's own options, and returns the parts that it needs beside the sources. */
    Set<Part> prepare(LisSuite.Builder builder) throws StartException {
        return Set.of();
    }

    /** Waits until the parts of the command's own options can answer. */
    void awaitParts(LisSuite suite) throws InterruptedException {}

    /** Adds to the locator's report, in the time that is left. */
    Report complete(LisSuite suite, Report found, Deadline deadline) {
        return found;
    }

    void print(Report report) {
        console.result(ReportText.trace(report));
    }

    @Override
    public Integer call() throws StartException, InterruptedException {
        Optional<InetAddress> given = address().map(text -> UsageException.parse("ADDRESS", text, IpAddresses::parse));
        LisSuite.Builder builder = options.builder().watch(false);
        HostSettings host = new HostSettings(builder);
        // With site networks set, the locator would locate this host in the background, even for "discover".
        host.stopBackground(builder);
        boolean onSite = given.filter(host::isOnSite).isPresent();
        Target target = withDetails(given.map(Target::caller).orElse(Target.thisHost()));
        Set<Part> parts = onSite || target.isThisHost() ? host.sources() : EnumSet.noneOf(Part.class);
        parts.addAll(prepare(builder));
        builder.parts(parts);

        try (Session session = new Session()) {
            LisSuite suite = session.start(builder);
            suite.warnings().forEach(console::warning);
            awaitParts(suite);
            options.checkSources(host.unknownSources(suite), console);
            Duration limit = options.deadline().orElse(DEFAULT_LIMIT);
            Deadline deadline = Deadline.after(limit);
            Report found = onSite
                    ? askOnSite(suite.locator(), target, limit)
                    : ask(suite.locator(), target, limit).toCompletableFuture().join();
            Report report = complete(suite, found, deadline);
            if (json) {
                console.result(ReportJson.of(report));
            } else {
                print(report);
            }
            return ExitStatus.of(report);
        }
    }

    /** Asks about a caller in the site's networks. */
    Report askOnSite(Locator locator, Target caller, Duration limit) {
        String address = IpAddresses.format(caller.address().orElseThrow());
        return ask(locator, Target.thisHost(), limit).toCompletableFuture().join().toBuilder()
                .target(caller)
                .step(new Step("site", address, Step.Status.OK, "on this site, so where this host is"))
                .build();
    }
}
