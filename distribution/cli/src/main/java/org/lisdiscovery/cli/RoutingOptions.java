package org.lisdiscovery.cli;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import org.lisdiscovery.embedded.StartException;
import picocli.CommandLine.Option;

/** The option of the commands that can find an answering point. */
final class RoutingOptions {
    @Option(
            names = "--lost",
            paramLabel = "NAME-OR-URL",
            description = "A LoST server that maps the location to its answering point. Repeatable. Default: none.")
    List<String> servers = new ArrayList<>();

    /** Sets the option's key, and returns the parts that routing needs: none, unless one of its keys is set. */
    Set<Part> applyTo(LisSuite.Builder suite) throws StartException {
        SuiteOptions.setList(suite, Pid.LOST, "servers", "--lost", servers, text -> text);
        Map<String, String> keys = suite.settings(Pid.LOST);
        if (keys.isEmpty()) {
            return Set.of();
        }
        // The DHCP part sends nothing until LoST asks it, so the key's value need not be parsed here.
        return keys.containsKey("dhcp") ? EnumSet.of(Part.LOST, Part.DHCP) : EnumSet.of(Part.LOST);
    }
}
