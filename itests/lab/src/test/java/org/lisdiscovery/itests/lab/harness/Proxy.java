package org.lisdiscovery.itests.lab.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** The product as a SIP proxy, in either of its deliveries. It trusts the lab's certificate. */
public abstract sealed class Proxy permits Karaf, LisProxy {
    /** A deadline that a busy machine keeps too, and that is still below the proxy's backstops. */
    public static final String GENEROUS_DEADLINE = "deadline.millis = 3000";

    final Host host;
    final Path home;

    Proxy(Host host, Path home) {
        this.host = host;
        this.home = home;
    }

    /** Starts it, and waits until it serves calls. */
    public abstract void start(String listen, String nextHop);

    /** Ends it as an operator would. */
    public abstract void stop();

    /** Returns all that it has logged or printed. */
    public abstract String log();

    /** Edits its {@code PID.cfg}, before or after the start. Each line is {@code key = value}. */
    public final void configure(String pid, String... lines) {
        Path file = home.resolve("etc/" + pid + ".cfg");
        String text = Io.read(file);
        for (String line : lines) {
            String key = line.split("=", 2)[0].strip();
            text = text.replaceAll("(?m)^" + Pattern.quote(key) + " *=.*\n", "") + line + "\n";
        }
        Io.write(file, text);
    }

    /** Copies a bundle to where it looks for plugins, unless it is there already. */
    public final void deploy(Path bundle) {
        Path plugins = home.resolve("deploy");
        if (!Files.exists(plugins.resolve(bundle.getFileName()))) {
            Io.copy(bundle, plugins);
        }
    }

    /** Waits for the line that it logs about an emergency call, and returns it. */
    public final String logLineOf(Call call) {
        String mark = "(Call-ID " + call.id() + ")";
        return Waits.await("the log line of " + call.id())
                .until(() -> log().lines().filter(line -> line.contains(mark)).findFirst(), Optional::isPresent)
                .orElseThrow();
    }
}
