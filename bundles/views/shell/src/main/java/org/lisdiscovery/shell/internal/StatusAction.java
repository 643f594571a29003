package org.lisdiscovery.shell.internal;

import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.table.ShellTable;
import org.lisdiscovery.status.Health;
import org.lisdiscovery.status.Totals;

/** {@code lis:status}: shows the result of each health check. */
@Service
@Command(scope = "lis", name = "status", description = "Shows whether emergency calls get their location now.")
public final class StatusAction extends TableAction {
    private Health health = new Health(List.of());

    @Override
    void fill(ShellTable table) {
        health = status.health();
        table.column("Check");
        table.column("Level");
        table.column("Finding");
        for (Health.Finding finding : health.findings()) {
            table.addRow().addContent(finding.check(), finding.level().word(), finding.reason());
        }
    }

    @Override
    void conclude() {
        Totals totals = status.totals();
        System.out.println();
        System.out.println("Health: " + health.level().word() + ". Lookups under way: " + totals.lookupsInFlight()
                + ". Locations cached: " + totals.cachedLocations() + ".");
        health.findings().stream()
                .flatMap(finding ->
                        finding.advice().map(advice -> "Next, for " + finding.check() + ": " + advice).stream())
                .distinct()
                .forEach(System.out::println);
    }
}
