package org.lisdiscovery.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import org.lisdiscovery.embedded.StartException;
import picocli.CommandLine.Option;

/** Decides whether the operator has asked for the rehearsal: with the option, or by setting {@code calls}. */
final class RehearsalOption {
    /** The file that Karaf installs, which sets {@code calls} although the operator has chosen nothing. */
    private static final Pattern SHIPPED_FILE =
            Pattern.compile("\\A# LIS Discovery: rehearsal$.*^calls = 30000$", Pattern.DOTALL | Pattern.MULTILINE);

    @Option(
            names = "--rehearse",
            description = "Prepares for a call storm with made-up calls, which take a core for about a minute after the"
                    + " start. Default: off.")
    boolean rehearse;

    /** Returns the part if it is to run. It runs idle for {@code calls = 0}, so that a file can raise that later. */
    Set<Part> parts(LisSuite.Builder builder, SuiteOptions options, Console console) throws StartException {
        if (rehearse || options.sets(Pid.REHEARSAL, "calls")) {
            return Set.of(Part.REHEARSAL);
        }
        if (options.config == null
                || builder.settings(Pid.REHEARSAL).getOrDefault("calls", "").isBlank()) {
            return Set.of();
        }
        Path file = options.config.resolve(Pid.REHEARSAL + ".cfg");
        if (isAsShipped(file)) {
            console.note("No rehearsal: calls in " + file + " is as it was shipped. Add --rehearse to have one.");
            return Set.of();
        }
        return Set.of(Part.REHEARSAL);
    }

    private static boolean isAsShipped(Path file) {
        try {
            return SHIPPED_FILE.matcher(Files.readString(file, ISO_8859_1)).find();
        } catch (IOException e) {
            throw new UsageException(file + " cannot be read: " + Failures.describe(e));
        }
    }
}
