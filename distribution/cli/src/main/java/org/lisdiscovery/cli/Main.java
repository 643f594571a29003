package org.lisdiscovery.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.embedded.StartException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads the command line, runs a command, and turns whatever it throws into a message and an exit status. */
@Command(
        name = "lis",
        scope = ScopeType.INHERIT,
        description = "Finds the Location Information Server (LIS) for an IP address, asks it for the location, and"
                + " puts that on emergency calls.",
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:found", "1:not found", "2:bad usage or configuration"})
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            order = 100,
            description = "Shows this help.")
    boolean help;

    @Option(
            names = "--version",
            versionHelp = true,
            scope = ScopeType.INHERIT,
            order = 101,
            description = "Shows the version.")
    boolean version;

    private Main() {}

    public static void main(String[] arguments) {
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
        // Standard output is for results, so what a library or a plugin prints goes to standard error.
        System.setOut(err);
        System.setErr(err);
        // Picocli would load these only to find that no option needs them.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        System.exit(commandLine(out, err).execute(arguments));
    }

    /** Returns all the commands. The build makes the manual page and the shell completion from them too. */
    public static CommandLine commandLine(PrintStream out, PrintStream err) {
        Console console = new Console(out, err);
        return new CommandLine(new Main())
                .addSubcommand(new DemoCommand(console))
                .addSubcommand(new NamesCommand(console))
                .addSubcommand(new AddressesCommand(console))
                .addSubcommand(new DiscoverLisCommand(console))
                .addSubcommand(new LocateTargetCommand(console))
                .addSubcommand(new ProxyCommand(console))
                .addSubcommand(new CallCommand(console))
                .addSubcommand(PlacesCommand.withSubcommands(console))
                .addSubcommand(new ServeCommand(console))
                .addSubcommand(ZoneCommand.withSubcommands(console))
                .setOut(new PrintWriter(out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(err, true, StandardCharsets.UTF_8))
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((failure, given) -> badUsage(console, failure))
                .setExecutionExceptionHandler((failure, command, parsed) -> failed(console, failure))
                .setExecutionStrategy(Main::run);
    }

    private static int run(ParseResult parsed) {
        if (parsed.originalArgs().isEmpty()) {
            CommandLine lis = parsed.commandSpec().commandLine();
            lis.usage(lis.getErr());
            return ExitStatus.BAD_USAGE;
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    private static int badUsage(Console console, ParameterException failure) {
        CommandLine command = failure.getCommandLine();
        console.error(Failures.describe(failure));
        if (command.getParent() == null
                && failure instanceof UnmatchedArgumentException unmatched
                && unmatched.isUnknownOption()) {
            console.note("Options come after the command, as in 'lis locate --json'.");
        } else {
            UnmatchedArgumentException.printSuggestions(failure, command.getErr());
        }
        console.note("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitStatus.BAD_USAGE;
    }

    private static int failed(Console console, Exception failure) {
        if (failure instanceof UsageException || failure instanceof StartException) {
            console.error(Failures.describe(failure));
            return ExitStatus.BAD_USAGE;
        }
        console.fault(failure);
        return ExitStatus.FAULT;
    }

    /** The version that the build wrote into the manifest. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "lis " + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged")
            };
        }
    }
}
