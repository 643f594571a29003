package org.lisdiscovery.cli;

import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.Callable;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.names.ReverseNames;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints an address's reverse names. It starts no OSGi framework. */
@Command(
        name = "names",
        description = "Prints the reverse DNS names at which an address's LIS is looked for.",
        footer = "%nIt asks no server, so of the options only --json changes what it prints.")
final class NamesCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "ADDRESS", description = "An IPv4 or IPv6 address.")
    String address = "";

    /** These options are ignored. They are accepted so that a script can give every command the same options. */
    @Mixin
    SuiteOptions options = new SuiteOptions();

    @Option(names = "--json", description = "Prints the address and its names as one JSON object.")
    boolean json;

    NamesCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        InetAddress parsed = UsageException.parse("ADDRESS", address, IpAddresses::parse);
        List<String> names = ReverseNames.of(parsed);
        if (json) {
            // The names are made from the address's bytes, so they need no JSON escaping.
            console.result("{\"address\":\"" + IpAddresses.format(parsed) + "\",\"names\":[\""
                    + String.join("\",\"", names) + "\"]}");
        } else {
            console.result(names);
        }
        return ExitStatus.FOUND;
    }
}
