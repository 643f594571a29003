package org.lisdiscovery.shell.internal;

import java.time.temporal.ChronoUnit;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.table.ShellTable;

/** {@code lis:calls}: lists the recent emergency calls. */
@Service
@Command(
        scope = "lis",
        name = "calls",
        description = "Lists the latest emergency calls, newest first, without locations.")
public final class CallsAction extends TableAction {
    @Option(name = "-n", aliases = "--count", description = "How many calls to list at most.")
    int count = 20;

    @Option(name = "--without-location", description = "Lists only calls that carried the default location or none.")
    boolean withoutLocation;

    @Override
    void fill(ShellTable table) {
        if (count < 1) {
            throw new IllegalArgumentException("--count: " + count + " is not a number of calls: use 1 or more");
        }
        table.column("Time");
        table.column("Caller");
        table.column("Carries");
        table.column("Lookup");
        table.column("Delay (ms)").alignRight();
        table.column("Call-ID");
        table.column("Reason");
        table.emptyTableText("No such call is remembered.");
        status.calls().stream()
                .filter(call -> !withoutLocation || call.withoutLocation())
                .limit(count)
                .forEach(call -> table.addRow()
                        .addContent(
                                call.time().truncatedTo(ChronoUnit.SECONDS),
                                call.caller(),
                                call.carries(),
                                call.cached() ? "cached" : call.outcome(),
                                call.delay().toMillis(),
                                call.callId(),
                                call.reason().orElse("")));
    }
}
