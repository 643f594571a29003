package org.lisdiscovery.cli;

import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.RouteFinder;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import org.lisdiscovery.embedded.StartException;
import org.lisdiscovery.report.ReportText;
import org.lisdiscovery.report.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds a target's LIS and asks it for the location. */
@Command(name = "locate", description = "Finds the LIS for an address, and asks it for the location.")
final class LocateTargetCommand extends LookupCommand {
    /** A deadline up to this one waits for the warm-up first: loading classes would use it up, and look like a slow LIS. */
    private static final Duration SHORT_LIMIT = Duration.ofSeconds(2);

    @Parameters(paramLabel = "ADDRESS", arity = "0..1", description = "An IPv4 or IPv6 address. Default: this host.")
    @Nullable
    String address;

    @Option(names = "--pidf", description = "Prints only the PIDF-LO document.")
    boolean pidf;

    @Mixin
    RoutingOptions routing = new RoutingOptions();

    @Mixin
    PlacesOption places = new PlacesOption();

    LocateTargetCommand(Console console) {
        super(console);
    }

    @Override
    public Integer call() throws StartException, InterruptedException {
        if (pidf && json) {
            throw new UsageException("--pidf and --json exclude each other; the JSON has the document under \"pidf\"");
        }
        return super.call();
    }

    @Override
    Optional<String> address() {
        return Optional.ofNullable(address);
    }

    @Override
    CompletionStage<Report> ask(Locator locator, Target target, Duration limit) {
        return limit.compareTo(SHORT_LIMIT) > 0
                ? locator.locate(target, limit)
                : locator.ready().thenCompose(warm -> locator.locate(target, limit));
    }

    @Override
    Set<Part> prepare(LisSuite.Builder builder) throws StartException {
        Set<Part> parts = new HashSet<>(routing.applyTo(builder));
        parts.addAll(places.applyTo(builder));
        parts.addAll(SqlParts.of(builder));
        return parts;
    }

    @Override
    void awaitParts(LisSuite suite) throws InterruptedException {
        PlacesOption.requireInForce(suite, console);
    }

    @Override
    Report complete(LisSuite suite, Report found, Deadline deadline) {
        RouteFinder finder = suite.service(RouteFinder.class).orElse(null);
        if (pidf || finder == null || !finder.isEnabled()) {
            return found;
        }
        // The DHCP request for a LoST server may still be under way.
        return finder.ready()
                .toCompletableFuture()
                .completeOnTimeout(null, deadline.timeoutMillis() / 2, TimeUnit.MILLISECONDS)
                .thenCompose(ready -> finder.find(found, "urn:service:sos", deadline))
                .join();
    }

    @Override
    void print(Report report) {
        Optional<Location.Value> value = report.location().flatMap(Location::value);
        if (!pidf) {
            super.print(report);
        } else if (value.isPresent()) {
            console.result(Terminal.xml(value.get().pidf().stripTrailing()));
        } else {
            ReportText.trace(report).forEach(console::note);
        }
    }
}
