package org.lisdiscovery.itests.faults;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.lisdiscovery.itests.lab.harness.Io;

/** The two forms in which the product is shipped. Each is unpacked in the working directory, and logs to a pipe. */
enum Delivery {
    /** {@code lis proxy} of the release archive. */
    COMMAND("ready: ", ".*") {
        @Override
        ProcessBuilder launcher(List<String> settings) {
            List<String> command = new ArrayList<>(List.of("release/bin/lis", "proxy", "--plugins", "plugins"));
            settings.forEach(setting -> command.addAll(List.of("--set", PID_PREFIX + setting)));
            ProcessBuilder builder = new ProcessBuilder(command);
            builder.environment().put("LIS_JAVA_OPTS", "-Xmx256m");
            return builder;
        }
    },

    /** The Karaf distribution, started as in a container. Karaf's own pools grow and shrink as they please. */
    KARAF("Done.", "lis-.*") {
        @Override
        ProcessBuilder launcher(List<String> settings) {
            for (String setting : settings) {
                String[] parts = setting.split("[:=]", 3);
                Path file = Path.of("karaf/etc", PID_PREFIX + parts[0] + ".cfg").toAbsolutePath();
                String others = Io.read(file).replaceAll("(?m)^" + Pattern.quote(parts[1]) + " *=.*\n", "");
                Io.write(file, others + parts[1] + " = " + parts[2] + "\n");
            }
            ProcessBuilder builder = new ProcessBuilder("karaf/bin/karaf", "run");
            builder.environment().put("KARAF_EXEC", "exec");
            builder.environment().put("EXTRA_JAVA_OPTS", "-Xmx256m");
            return builder;
        }
    };

    private static final String PID_PREFIX = "org.lisdiscovery.";

    /** What it prints once it has started. */
    final String started;

    /** Tells by its name whether a thread is counted. */
    final Predicate<String> counts;

    Delivery(String started, String countedThreads) {
        this.started = started;
        this.counts = Pattern.compile(countedThreads).asMatchPredicate();
    }

    /** Takes settings such as {@code dns:servers=127.0.0.1}. */
    abstract ProcessBuilder launcher(List<String> settings);
}
