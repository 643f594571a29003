package org.lisdiscovery.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestLis;
import org.lisdiscovery.testkit.TestStun;

/** The release archive, unpacked far from the checkout, and an access network on loopback for it to ask. */
abstract class WithArchive {
    static final String ADDRESS = "198.51.100.75";
    static final String DOMAIN = "100.51.198.in-addr.arpa.";
    static final String ROAD = "Rue de l'Église";
    static final InetAddress LOOPBACK = IpAddresses.parse("127.0.0.1");

    static Path home;

    private final List<Run> runs = new ArrayList<>();

    @TempDir
    Path scratch;

    Path temporary;
    TestDns dns;
    TestStun stun;
    TestLis lis;

    @BeforeAll
    static void unpack(@TempDir Path elsewhere) throws IOException {
        home = Files.createDirectory(elsewhere.resolve("with a space"));
        String archive = System.getProperty("lis.archive");
        new Run(new ProcessBuilder("tar", "-xzf", archive, "--strip-components=1", "-C", home.toString()), elsewhere)
                .exits(0);
    }

    @BeforeEach
    void startServers() throws IOException {
        temporary = Files.createDirectory(scratch.resolve("tmp"));
        lis = TestLis.http().place(LOOPBACK, Map.of("country", "FR", "RD", ROAD, "HNO", "7"));
        stun = TestStun.start().report(IpAddresses.parse(ADDRESS));
        dns = TestDns.start().publishLis(DOMAIN, lis.uri().toString());
    }

    @AfterEach
    void stopEverything() {
        runs.forEach(Run::close);
        dns.close();
        stun.close();
        lis.close();
    }

    /** Runs a command that knows only the servers here. Its one source is STUN, unless it names others. */
    Run lis(String command, Object... arguments) {
        List<Object> line = new ArrayList<>(List.of(command, "--dns", dns.hostPort(), "--stun", stun.hostPort()));
        line.addAll(List.of("--set", "org.lisdiscovery.http:allow=127.0.0.1"));
        line.addAll(List.of(arguments));
        if (line.stream().noneMatch(argument -> argument.toString().matches("--sources|.*:sources=.*"))) {
            line.addAll(List.of("--sources", "stun"));
        }
        return run(command(line.toArray()));
    }

    /** Returns exactly this command line, in the C locale, with no home directory and so no Maven repository. */
    ProcessBuilder command(Object... arguments) {
        ProcessBuilder process = new ProcessBuilder(home.resolve("bin/lis").toString()).directory(scratch.toFile());
        List.of(arguments).forEach(argument -> process.command().add(argument.toString()));
        Map<String, String> environment = process.environment();
        environment.keySet().retainAll(List.of("PATH"));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("LIS_JAVA_OPTS", "-Djava.io.tmpdir=tmp -XX:TieredStopAtLevel=1");
        return process;
    }

    Run run(ProcessBuilder command) {
        Run run = new Run(command, scratch);
        runs.add(run);
        return run;
    }

    Path write(String name, String text) throws IOException {
        Path file = scratch.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
