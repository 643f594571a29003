package org.lisdiscovery.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The parent of the commands for access networks. */
@Command(name = "zone", description = "For access networks: writes or checks the DNS records that publish a LIS.")
final class ZoneCommand {
    private ZoneCommand() {}

    static CommandLine withSubcommands(Console console) {
        return new CommandLine(new ZoneCommand())
                .addSubcommand(new ZoneMakeCommand(console))
                .addSubcommand(new ZoneCheckCommand(console));
    }
}
