package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.Build;
import org.lisdiscovery.itests.lab.harness.Call;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Io;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisProxy;
import org.lisdiscovery.itests.lab.harness.LisServer;
import org.lisdiscovery.itests.lab.harness.Program;
import org.lisdiscovery.itests.lab.harness.Waits;

/** The layout of {@code docs/scaling.md}: two nodes behind Kamailio's dispatcher, with the benchmark's SIPp at both ends. */
@InLab
class TwoNodesIT {
    private static final int RATE = 30;
    private static final int ACROSS_THE_DEATH = 450;
    private static final int AFTER_THE_DEATH = 150;

    private Lab lab;
    private String dispatcher;

    @Test
    void whenANodeIsKilledNewCallsGoOnWithTheirOwnLocations(Lab given) {
        lab = given;
        dispatcher = lab.isp().address() + ":5060";
        List<String> nodes = List.of(lab.isp().address() + ":5062", lab.isp().address() + ":5064");
        lab.dns().publish("113.0.203.in-addr.arpa.", LisServer.uri("/held")).reload();
        lab.internet().serve(5070, sipp("uas.xml", "-i " + lab.internet().address() + " -p 5070"));
        LisProxy doomed = startNode(nodes.get(0), nodes.get(1));
        LisProxy survivor = startNode(nodes.get(1), nodes.get(0));
        startDispatcher(nodes);

        Callers across = dial(20_000, ACROSS_THE_DEATH);
        Waits.await("both nodes carry calls").until(() -> located(doomed) >= 30 && located(survivor) >= 30);
        doomed.kill();
        Callers after = dial(21_000, AFTER_THE_DEATH);

        after.sipp().succeed();
        assertThat(after.answered()).hasSize(AFTER_THE_DEATH).allMatch(TwoNodesIT::hasItsOwnLocation);
        // A call that the dead node had passed on, and whose answer it never relayed, may be lost.
        across.sipp().exitStatus();
        assertThat(across.answered())
                .hasSizeGreaterThan(ACROSS_THE_DEATH - RATE)
                .noneMatch(TwoNodesIT::hasAnothersLocation);
        assertThat(located(survivor)).isGreaterThan(AFTER_THE_DEATH + ACROSS_THE_DEATH / 2);
    }

    private LisProxy startNode(String listen, String other) {
        LisProxy node = new LisProxy(
                lab.isp(),
                "--deadline=3000",
                "--set=org.lisdiscovery.sip:trusted.hops=" + lab.isp().address(),
                "--set=org.lisdiscovery.proxy:aliases=" + other);
        node.start(listen, "sip:" + lab.internet().address() + ":5070");
        return node;
    }

    private void startDispatcher(List<String> nodes) {
        Path list = Io.write(
                lab.file("nodes.list"),
                nodes.stream()
                        .map(node -> "1 sip:" + node + " 8\n2 sip:" + node + "\n")
                        .collect(Collectors.joining()));
        lab.isp()
                .serve(
                        5060,
                        List.of(
                                "kamailio",
                                "-DD",
                                "-Y/run",
                                "-f" + Build.lab("config/kamailio-dispatcher.cfg"),
                                "-AADDRESS=" + dispatcher,
                                "-ANODES=\"" + list + "\""));
    }

    private Callers dial(int port, int calls) {
        Path addresses = Io.write(
                lab.file(port + ".csv"),
                IntStream.rangeClosed(1, 200)
                        .mapToObj(host -> "203.0.113." + host + "\n")
                        .collect(Collectors.joining("", "SEQUENTIAL\n", "")));
        Path log = lab.file(port + ".answered");
        return new Callers(
                lab.internet()
                        .start(sipp(
                                "uac.xml",
                                "-t ui -ip_field 0 -max_socket 500 -inf " + addresses.getFileName()
                                        + " -i 203.0.113.1 -p " + port + " -mp " + (port + 500) + " -key port " + port
                                        + " -key ruri urn:service:sos -r " + RATE + " -m " + calls + " -l " + calls
                                        + " -timeout " + Call.LIMIT.toSeconds()
                                        + "s -timeout_error -trace_logs -log_file " + log.getFileName() + " "
                                        + dispatcher)),
                log);
    }

    private static List<String> sipp(String scenario, String options) {
        return Stream.concat(
                        Stream.of("sipp", "-sf", Build.bench(scenario).toString()),
                        Stream.of(("-nostdin -default_behaviors none " + options).split(" ", -1)))
                .toList();
    }

    private static long located(LisProxy node) {
        return node.log()
                .lines()
                .filter(line -> line.contains(": LOCATED, location added by reference"))
                .count();
    }

    /** A line ends with the caller's address, and what the answering point saw: {@code geo=SCHEME who=ADDRESS}. */
    private static boolean hasItsOwnLocation(String line) {
        return line.matches(".* (\\S+) geo=https: who=\\1");
    }

    private static boolean hasAnothersLocation(String line) {
        return !hasItsOwnLocation(line) && !line.endsWith(" geo= who=");
    }

    private record Callers(Program sipp, Path log) {
        List<String> answered() {
            return Io.read(log).lines().toList();
        }
    }
}
