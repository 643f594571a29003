package org.lisdiscovery.shell.internal;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.table.ShellTable;
import org.lisdiscovery.api.source.PlaceDirectory;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.report.Terminal;

/** {@code lis:places}: lists the places in force, and what is wrong with their file. */
@Service
@Command(scope = "lis", name = "places", description = "Lists the places in force, and the faults of their file.")
public final class PlacesAction extends TableAction {
    @Argument(name = "search", description = "Lists only the places that contain this text.")
    String search = "";

    @Option(name = "-n", aliases = "--count", description = "How many places to list at most.")
    int count = 50;

    @Option(name = "--offset", description = "How many places to skip.")
    int offset;

    @Override
    void fill(ShellTable table) {
        Settings.inRange("--count", count, 1, 10_000);
        Settings.inRange("--offset", offset, 0, Integer.MAX_VALUE);
        table.column("Row").alignRight();
        table.column("Name");
        table.column("Site");
        table.column("Matches");
        table.column("Location");
        table.emptyTableText(status.directories().isEmpty() ? "No places file is configured." : "No such place.");
        for (PlaceDirectory directory : status.directories()) {
            for (PlaceDirectory.Listing place : directory.list(search, offset, count)) {
                table.addRow()
                        .addContent(
                                place.row(),
                                Terminal.line(place.name()),
                                Terminal.line(place.site()),
                                Terminal.line(String.join(", ", place.matches())),
                                Terminal.line(place.summary()));
            }
        }
    }

    @Override
    void conclude() {
        for (PlaceDirectory directory : status.directories()) {
            PlaceDirectory.Overview data = directory.overview();
            System.out.println();
            System.out.println(Terminal.line("Places in force from " + data.origin() + ": " + data.rows()));
            data.faults().forEach(fault -> System.out.println("Fault: " + Terminal.line(fault)));
            data.warnings().forEach(warning -> System.out.println("Warning: " + Terminal.line(warning)));
        }
    }
}
