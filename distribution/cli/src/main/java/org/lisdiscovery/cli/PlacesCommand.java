package org.lisdiscovery.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The parent of the commands for a places file. */
@Command(name = "places", description = "Checks a places file, or makes one from another system's export.")
final class PlacesCommand {
    private PlacesCommand() {}

    static CommandLine withSubcommands(Console console) {
        return new CommandLine(new PlacesCommand())
                .addSubcommand(new PlacesCheckCommand(console))
                .addSubcommand(new CommandLine(new Import()).addSubcommand(new TeamsImportCommand(console)));
    }

    /** The parent of the importers. */
    @Command(name = "import", description = "Makes a places file from another system's export.")
    static final class Import {}
}
