package org.lisdiscovery.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import picocli.CommandLine.Option;

/** The proxy's options for alerts and the record. */
final class AlertOptions {
    @Option(
            names = "--notify",
            paramLabel = "URL",
            description = "An http, https or mailto URL that is told of each emergency call. Repeatable.")
    List<String> receivers = new ArrayList<>();

    @Option(
            names = "--record",
            paramLabel = "FILE",
            description = "Writes a JSON line there for each emergency call and each alert. Default: off.")
    @Nullable
    String record;

    /** Sets the options' keys, and returns the parts. They always run, because any place may name receivers. */
    Set<Part> applyTo(LisSuite.Builder suite) {
        if (!receivers.isEmpty()) {
            // The quotes keep a URL with a comma in one piece.
            String quoted = receivers.stream()
                    .map(url -> '"' + SuiteOptions.given("--notify", url) + '"')
                    .collect(Collectors.joining(","));
            suite.set(Pid.ALERTS, "receivers", quoted, "--notify");
        }
        ProxyCommand.set(suite, Pid.RECORD, "file", "--record", record);
        return Set.of(Part.RECORD, Part.ALERTS);
    }
}
