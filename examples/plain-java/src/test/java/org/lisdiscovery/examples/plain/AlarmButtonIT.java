package org.lisdiscovery.examples.plain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestLis;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestStun;

class AlarmButtonIT {
    /** In a JVM of its own, which ends only if the suite has left no thread behind. */
    @Test
    void findsTheLisByItsPublicAddressAndCallsWithItsLocation(@TempDir Path etc) throws Exception {
        try (TestLis lis = TestLis.http().place(InetAddress.getByName("127.0.0.1"), Map.of("RD", "Elm Street"));
                TestStun stun = TestStun.start().report(InetAddress.getByName("203.0.113.7"));
                TestDns dns = TestDns.start()
                        .publishLis("113.0.203.in-addr.arpa.", lis.uri().toString());
                TestPsap psap = TestPsap.start().answer(request -> request.body().length > 0 ? 424 : 200)) {
            Files.writeString(
                    etc.resolve("org.lisdiscovery.locator.cfg"),
                    "sources = stun\nhost.background = true\ndeadline.millis = 15000");
            Files.writeString(etc.resolve("org.lisdiscovery.stun.cfg"), "servers = " + stun.hostPort());
            Files.writeString(etc.resolve("org.lisdiscovery.dns.cfg"), "servers = " + dns.hostPort());
            Files.writeString(etc.resolve("org.lisdiscovery.http.cfg"), "allow = 127.0.0.1");

            String output = run(etc, psap.address());

            assertThat(output).contains("this host: LOCATED", "The call got 200");
            assertThat(psap.awaitRequest("INVITE").bodyText()).contains("Elm Street");
            assertThat(psap.awaitRequest("INVITE").values("Geolocation"))
                    .singleElement()
                    .asString()
                    .endsWith("/loc/127.0.0.1>");
        }
    }

    private static String run(Path etc, InetSocketAddress server) throws Exception {
        Path output = etc.resolve("output");
        // Without the testkit's dnsjava: the suite has to bring its own.
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.contains("dnsjava"))
                .collect(Collectors.joining(File.pathSeparator));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        classPath,
                        AlarmButton.class.getName(),
                        etc.toString(),
                        "127.0.0.1",
                        String.valueOf(server.getPort()))
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(50, TimeUnit.SECONDS))
                    .as(Files.readString(output))
                    .isTrue();
            assertThat(process.exitValue()).as(Files.readString(output)).isZero();
            return Files.readString(output);
        } finally {
            process.destroyForcibly();
        }
    }
}
