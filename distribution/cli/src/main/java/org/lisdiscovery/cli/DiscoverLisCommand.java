package org.lisdiscovery.cli;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Finds a target's LIS, and sends it no HELD request. */
@Command(name = "discover", description = "Shows which LIS the DNS names for an address. Sends no HELD request.")
final class DiscoverLisCommand extends LookupCommand {
    @Parameters(paramLabel = "ADDRESS", arity = "0..1", description = "An IPv4 or IPv6 address. Default: this host.")
    @Nullable
    String address;

    DiscoverLisCommand(Console console) {
        super(console);
    }

    @Override
    Optional<String> address() {
        return Optional.ofNullable(address);
    }

    @Override
    CompletionStage<Report> ask(Locator locator, Target target, Duration limit) {
        return locator.discover(target, limit);
    }
}
