package org.lisdiscovery.itests.lab.harness;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One host of a lab. Commands run in the lab's own directory, as root unless told otherwise. */
public final class Host {
    private final Lab lab;
    private final String name;
    private final String address;
    private final List<String> prefix;

    Host(Lab lab, String name, String address) {
        this(lab, name, address, List.of());
    }

    private Host(Lab lab, String name, String address, List<String> prefix) {
        this.lab = lab;
        this.name = name;
        this.address = address;
        this.prefix = prefix;
    }

    public Lab lab() {
        return lab;
    }

    /** Returns the IPv4 address that it starts out with. */
    public String address() {
        return address;
    }

    /** Returns the same host, where commands run as {@code nobody}. */
    public Host asOrdinaryUser() {
        return new Host(
                lab, name, address, join(prefix, "setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
    }

    /** Returns the same host, where commands have these variables, each as {@code NAME=VALUE}. */
    public Host with(String... variables) {
        return new Host(lab, name, address, join(join(prefix, "env"), variables));
    }

    /** Returns the same host, where what commands change in /etc, /usr and /var stays off the machine. */
    public Host withOverlay() {
        Program overlay = start(
                        Build.lab("scripts/overlay").toString(),
                        lab.file("overlay").toString())
                .awaitText("ready");
        return new Host(
                lab, name, address, join(prefix, "nsenter", "--mount", "--target", Long.toString(overlay.pid())));
    }

    /** Runs a command that must succeed, and returns its standard output. */
    public String run(String... command) {
        return start(command).succeed();
    }

    public Program start(String... command) {
        return start(List.of(command));
    }

    /** Starts a command. It ends with the lab at the latest. */
    public Program start(List<String> command) {
        String program = Path.of(command.get(0)).getFileName().toString();
        return lab.startOn(name, program, join(prefix, command.toArray(String[]::new)));
    }

    /** Starts a server, and waits until it has this UDP port or listens on this TCP port. */
    public Program serve(int port, List<String> command) {
        Program server = start(command);
        return server.await(
                "it listens on port " + port,
                () -> !run("ss", "-Hlntu", "sport = " + port).isBlank());
    }

    static List<String> join(List<String> first, String... rest) {
        return Stream.concat(first.stream(), Stream.of(rest)).toList();
    }
}
