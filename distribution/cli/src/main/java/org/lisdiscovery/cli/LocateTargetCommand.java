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
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import org.lisdiscovery.embedded.StartException;
import org.lisdiscovery.report.ReportText;
import org.lisdiscovery.report.Terminal;
import org.lisdiscovery.report.Trial;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds a target's LIS and asks it for the location. */
@Command(name = "locate", description = "Locates an address as a call would: from your own places, or by its LIS.")
final class LocateTargetCommand extends LookupCommand {
    /** A deadline up to this one waits for the warm-up first: loading classes would use it up, and look like a slow LIS. */
    private static final Duration SHORT_LIMIT = Duration.ofSeconds(2);

    @Parameters(paramLabel = "ADDRESS", arity = "0..1", description = "An IPv4 or IPv6 address. Default: this host.")
    @Nullable
    String address;

    @Option(names = "--pidf", description = "Prints only the PIDF-LO document.")
    boolean pidf;

    @Option(
            names = "--user",
            paramLabel = "USER",
            description = "The phone's extension or SIP address. Without ADDRESS, only the user is looked up.")
    @Nullable
    String user;

    @Option(names = "--bssid", paramLabel = "MAC", description = "The access point that the phone names.")
    @Nullable
    String bssid;

    @Option(names = "--mac", paramLabel = "MAC", description = "The MAC address that the phone names.")
    @Nullable
    String mac;

    @Option(names = "--switch-port", paramLabel = "CHASSIS/PORT", description = "The switch port that the phone names.")
    @Nullable
    String switchPort;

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
    Target withDetails(Target target) {
        try {
            return new Trial(user, bssid, mac, switchPort).of(target);
        } catch (BadSettingException e) {
            throw new UsageException("--" + e.getMessage());
        }
    }

    /** The site's networks are hidden from the locator, so its order is kept here: sources, this host, the user. */
    @Override
    Report askOnSite(Locator locator, Target caller, Duration limit) {
        Deadline deadline = Deadline.after(limit);
        Target anonymous = new Trial(null, bssid, mac, switchPort).of(caller.withoutDetails());
        Report report = locator.locateBySources(anonymous, limit.dividedBy(2))
                .toCompletableFuture()
                .join();
        if (report.location().isPresent()) {
            return report;
        }
        Report host = super.askOnSite(locator, caller, deadline.remaining());
        if (host.location().isPresent() || user == null) {
            return host;
        }
        report = locator.locateBySources(caller, deadline.remaining())
                .toCompletableFuture()
                .join();
        return report.location().isPresent() ? report : host;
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
