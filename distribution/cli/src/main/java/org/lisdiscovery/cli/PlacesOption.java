package org.lisdiscovery.cli;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.source.PlaceDirectory;
import org.lisdiscovery.api.source.PlaceDirectory.Overview;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import org.lisdiscovery.embedded.StartException;
import picocli.CommandLine.Option;

/** The option of the commands that can locate from a places file. */
final class PlacesOption {
    private static final int POLL_MILLIS = 50;

    @Option(
            names = "--places",
            paramLabel = "FILE",
            description = "A CSV file of your own networks and their addresses. Default: none.")
    @Nullable
    String file;

    /** Sets the option's key, and returns the parts that it needs: none, unless a file is named here or by a key. */
    Set<Part> applyTo(LisSuite.Builder suite) throws StartException {
        if (file != null) {
            suite.set(Pid.PLACES, "file", SuiteOptions.given("--places", file), "--places");
        }
        return suite.settings(Pid.PLACES).isEmpty() ? EnumSet.noneOf(Part.class) : EnumSet.of(Part.PLACES);
    }

    /** Waits until the file, if there is one, is in force or refused. The source logs its faults and warnings. */
    static Optional<Overview> awaitFirstReading(LisSuite suite) throws InterruptedException {
        while (true) {
            Optional<Overview> state = suite.services(PlaceDirectory.class).stream()
                    .map(PlaceDirectory::overview)
                    .filter(each ->
                            each.source().equals("places") && !each.origin().isEmpty())
                    .findFirst();
            if (state.isEmpty()
                    || state.get().loaded().isPresent()
                    || !state.get().faults().isEmpty()) {
                return state;
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    /** As {@link #awaitFirstReading}, for a command that has no use for a refused file, and shows no log. */
    static void requireInForce(LisSuite suite, Console console) throws InterruptedException {
        awaitFirstReading(suite).ifPresent(state -> require(state.origin(), state.faults(), state.warnings(), console));
    }

    /** Prints what was found in a file, and throws a {@link UsageException} if that includes a fault. */
    static void require(String file, List<String> faults, List<String> warnings, Console console) {
        warnings.forEach(warning -> console.warning(file + ": " + warning));
        if (!faults.isEmpty()) {
            faults.subList(0, faults.size() - 1).forEach(fault -> console.error(file + ": " + fault));
            throw new UsageException(file + ": " + faults.get(faults.size() - 1));
        }
    }
}
