package org.lisdiscovery.shell.internal;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.support.table.ShellTable;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.status.SuiteStatus;

/** A command that shows a part of the status as a table. */
@SuppressWarnings("NullAway.Init") // the shell injects
public abstract class TableAction implements Action {
    @Reference
    SuiteStatus status;

    @Option(name = "--no-format", description = "Prints the rows only, with tabs between the columns.")
    boolean noFormat;

    abstract void fill(ShellTable table);

    /** Prints a summary below the table. It is left out with {@code --no-format}. */
    void conclude() {}

    @Override
    public @Nullable Object execute() {
        ShellTable table = new ShellTable();
        fill(table);
        table.print(System.out, !noFormat);
        if (!noFormat) {
            conclude();
        }
        return null;
    }
}
