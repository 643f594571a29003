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
        Optional<InetAddress> onSite = given.filter(host::isOnSite);
        Target target = onSite.isPresent()
                ? Target.thisHost()
                : given.map(Target::caller).orElse(Target.thisHost());
        Set<Part> parts = target.isThisHost() ? host.sources() : EnumSet.noneOf(Part.class);
        parts.addAll(prepare(builder));
        builder.parts(parts);

        try (Session session = new Session()) {
            LisSuite suite = session.start(builder);
            suite.warnings().forEach(console::warning);
            awaitParts(suite);
            options.checkSources(host.unknownSources(suite), console);
            Duration limit = options.deadline().orElse(DEFAULT_LIMIT);
            Deadline deadline = Deadline.after(limit);
            Report found =
                    ask(suite.locator(), target, limit).toCompletableFuture().join();
            Report report = complete(
                    suite, onSite.map(caller -> sharedWith(caller, found)).orElse(found), deadline);
            if (json) {
                console.result(ReportJson.of(report));
            } else {
                print(report);
            }
            return ExitStatus.of(report);
        }
    }

    private static Report sharedWith(InetAddress caller, Report host) {
        return host.toBuilder()
                .target(Target.caller(caller))
                .step(new Step(
                        "site", IpAddresses.format(caller), Step.Status.OK, "on this site, so where this host is"))
                .build();
    }
}
