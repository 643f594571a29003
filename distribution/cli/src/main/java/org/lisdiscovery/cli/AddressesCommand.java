package org.lisdiscovery.cli;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.report.ReportText;
import picocli.CommandLine.Command;

/** Standard output has nothing but the addresses, so that a script can read them. */
@Command(name = "addresses", description = "Lists this host's addresses in order, each with its source.")
final class AddressesCommand extends LookupCommand {
    AddressesCommand(Console console) {
        super(console);
    }

    @Override
    Optional<String> address() {
        return Optional.empty();
    }

    @Override
    CompletionStage<Report> ask(Locator locator, Target target, Duration limit) {
        return locator.addresses(limit);
    }

    @Override
    void print(Report report) {
        if (report.addresses().isEmpty()) {
            ReportText.trace(report).forEach(console::note);
        } else {
            ReportText.steps(report).forEach(console::note);
            console.note("");
            console.result(ReportText.addresses(report));
        }
    }
}
