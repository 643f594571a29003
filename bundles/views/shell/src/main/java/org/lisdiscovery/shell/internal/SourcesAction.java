package org.lisdiscovery.shell.internal;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.table.ShellTable;
import org.lisdiscovery.status.SourceState;

/** {@code lis:sources}: lists the sources without asking them. */
@Service
@Command(
        scope = "lis",
        name = "sources",
        description = "Lists the sources of callers' locations, and of this host's domains and addresses.")
public final class SourcesAction extends TableAction {
    @Override
    void fill(ShellTable table) {
        table.column("Source");
        table.column("Gives");
        table.column("Selected");
        table.column("Last result");
        table.emptyTableText("No source is running. The features lis-domain-* and lis-address-* bring them.");
        for (SourceState source : status.sources()) {
            table.addRow()
                    .addContent(
                            source.name(),
                            source.gives(),
                            source.selected() ? "yes" : "no",
                            source.lastResult().orElse("not asked yet"));
        }
    }
}
