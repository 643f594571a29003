package org.lisdiscovery.shell.internal;

import java.time.Duration;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.report.ReportJson;
import org.lisdiscovery.report.ReportText;

/** A command that asks the locator one question and prints the report. */
public abstract class LookupAction implements Action {
    /**
     * Optional, because the shell would otherwise withdraw all our commands, lis:status too, when the locator stops.
     */
    @Reference(optional = true)
    @Nullable
    Locator locator;

    @Argument(name = "address", description = "A caller's IPv4 or IPv6 address. Default: this host.")
    @Completion(CallerCompleter.class)
    @Nullable
    String address;

    @Option(name = "--deadline", description = "How many milliseconds to wait for the answer.")
    int deadline = 10_000;

    @Option(name = "--json", description = "Prints the report as one JSON object.")
    boolean json;

    abstract CompletionStage<Report> ask(Locator running, Target target, Duration limit);

    void print(Report report) {
        if (json) {
            System.out.println(ReportJson.of(report));
        } else {
            ReportText.trace(report).forEach(System.out::println);
        }
    }

    @Override
    public @Nullable Object execute() throws InterruptedException, ExecutionException {
        Target target = address == null ? Target.thisHost() : Target.caller(IpAddresses.parse(address));
        Duration limit = Settings.millis("--deadline", deadline, 1, 60_000);
        if (locator == null) {
            throw new IllegalStateException("the locator is not running; see lis:status");
        }
        print(ask(locator, target, limit).toCompletableFuture().get());
        return null;
    }
}
