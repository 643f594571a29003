package org.lisdiscovery.debian;

import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** lis(1) in roff. Picocli's own generator writes AsciiDoc, whose conversion would bring Ruby into the build. */
final class ManualPage {
    private static final String FRAME = """
            .TH LIS 1 %s "LIS Discovery %s"
            .nh
            .ad l
            .SH NAME
            lis \\- put the caller's location on emergency SIP calls
            .SH SYNOPSIS
            .B lis
            .I COMMAND
            .RI [ OPTIONS ]
            .SH DESCRIPTION
            %s
            .PP
            Options come after the command. Every command takes
            .B \\-\\-help
            and
            .BR \\-\\-version .
            .SH COMMANDS
            %s.SH EXIT STATUS
            %s.SH FILES
            .TP
            .I /etc/lis
            The settings of lis.service.
            .TP
            .I /etc/default/lis
            More options for lis.service and its JVM.
            .SH SEE ALSO
            .I /usr/share/doc/lis/docs/command.md
            """;

    private ManualPage() {}

    static String of(CommandSpec lis, String version, String date) {
        StringBuilder commands = new StringBuilder();
        describeSubcommands(lis, commands);
        StringBuilder statuses = new StringBuilder();
        lis.usageMessage().exitCodeList().forEach((status, meaning) -> statuses.append(item(status, meaning)));
        return FRAME.formatted(date, version, text(lis.usageMessage().description()), commands, statuses);
    }

    private static void describeSubcommands(CommandSpec parent, StringBuilder out) {
        for (CommandLine child : parent.subcommands().values()) {
            CommandSpec command = child.getCommandSpec();
            out.append(".SS " + command.qualifiedName() + "\n"
                    + text(command.usageMessage().description()) + "\n");
            command.args().stream()
                    .filter(argument -> !argument.hidden() && !argument.inherited())
                    .forEach(argument -> out.append(item(label(argument), argument.description())));
            describeSubcommands(command, out);
        }
    }

    private static String label(ArgSpec argument) {
        if (argument instanceof OptionSpec option) {
            return option.longestName() + (option.arity().max() == 0 ? "" : " " + option.paramLabel());
        }
        return argument.required() ? argument.paramLabel() : "[" + argument.paramLabel() + "]";
    }

    private static String item(String label, String... description) {
        return ".TP\n\\fB" + text(label) + "\\fR\n" + text(description) + "\n";
    }

    /** The leading zero-width character keeps a dot or an apostrophe from starting a request. */
    private static String text(String... lines) {
        return "\\&"
                + String.join(" ", lines)
                        .replace("%n", " ")
                        .replace("\\", "\\e")
                        .replace("-", "\\-");
    }
}
