package org.lisdiscovery.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Lis;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;

class ConfigDirectoryIT extends OnLoopback {
    @TempDir
    Path etc;

    @Test
    void readsKarafsDirectoryAndWarnsOfWhatIsMisspelt() throws Exception {
        Files.writeString(
                etc.resolve(DNS + ".cfg"),
                "servers = ${env:LIS_TEST_UNSET:-" + dns.hostPort() + "}\r\n",
                StandardCharsets.UTF_16);
        Path locator = write(LOCATOR, "cache.seconds = never\ncache.second = 5");
        Path misspelt = write("org.lisdiscovery.stunn", "servers = 127.0.0.1");
        write("org.lisdiscovery.proxy", "listen = a part that does not run");
        write("org.apache.karaf.features", "= ${not ours");

        try (LisSuite suite =
                bare().configDirectory(etc).set(LOCATOR, "Cache.Seconds", "0").start()) {
            assertThat(locate(suite, Target.caller(ADDRESS)).outcome()).isEqualTo(Outcome.LOCATED);
            assertThat(suite.warnings())
                    .containsExactly(
                            misspelt + " is ignored: there is no such PID; the nearest is 'org.lisdiscovery.stun'",
                            locator + ":2: cache.second: this unknown key is ignored; the nearest is 'cache.seconds'");
        }
    }

    @Test
    void aRefusedValueFailsTheStartBeforeAnyLookup() throws IOException {
        Path file = write("org.lisdiscovery.stun", "# Ours\nservers = 127.0.0.1:99999");
        write(LOCATOR, "host.background = true\nstatic.lis = " + lis.uri());

        assertThatThrownBy(() -> suite().parts(Part.STUN).configDirectory(etc).start())
                .isInstanceOf(StartException.class)
                .hasMessageStartingWith(file + ":2: servers: '127.0.0.1:99999' is not ");
        assertThat(lis.requests()).isEmpty();
    }

    @Test
    void eachInstanceOfAFactoryHasAFileOfItsOwn() throws Exception {
        String factory = "org.lisdiscovery.credentials";
        write(factory + "-first-isp", "host = lis.example\ntoken = secret");
        Path nameless = write(factory, "host = lis.example");
        Path second = write(factory + "-second", "token = secret\nhost = not a host");
        LisSuite.Builder builder = suite().configDirectory(etc);

        assertThatThrownBy(builder::start).hasMessageStartingWith(second + ":2: host: ");

        try (LisSuite suite =
                builder.set(factory + "~second", "host", "other.example").start()) {
            assertThat(suite.services(Configurable.class))
                    .extracting(part -> part.configuration().pid().replace('~', '-'))
                    .contains(factory + "-first-isp", factory + "-second");
            assertThat(suite.warnings())
                    .containsExactly(
                            nameless + " is ignored: there is no such PID; the nearest is '" + factory + "-NAME'");
        }
    }

    @Test
    void anUnknownPidOrDirectoryFailsTheStart() {
        assertThatThrownBy(() ->
                        suite().set("org.lisdiscovery.proxi", "listen", "").start())
                .hasMessage("org.lisdiscovery.proxi:listen: there is no PID 'org.lisdiscovery.proxi';"
                        + " the nearest is 'org.lisdiscovery.proxy'");
        assertThatThrownBy(() -> suite().configDirectory(etc.resolve("none")).start())
                .hasMessage("the directory " + etc.resolve("none") + " does not exist");
    }

    @Test
    void followsAFileThatIsAddedSpoiltAndRemoved() throws Exception {
        try (LisSuite suite = suite().configDirectory(etc).start()) {
            Path file = write(LOCATOR, "static.lis = " + lis.uri());
            await().atMost(TIMEOUT).until(() -> lisOfThisHost(suite).isPresent());

            write(LOCATOR, "static.lis = ftp://lis.example");
            await().atMost(TIMEOUT)
                    .until(() -> suite.services(Configurable.class).stream()
                            .anyMatch(part -> part.configuration().refusal().isPresent()));
            assertThat(lisOfThisHost(suite).map(Lis::uri)).contains(lis.uri());

            Files.delete(file);
            await().atMost(TIMEOUT).until(() -> lisOfThisHost(suite).isEmpty());
        }
    }

    @Test
    void followsTheFileOfAKnownLis() throws Exception {
        Target caller = Target.caller(IpAddresses.parse("203.0.113.9"));
        String known = "uri = " + lis.uri() + "\nnetworks = ";
        Path file = write("org.lisdiscovery.lis-isp", known + "203.0.113.0/24");
        try (LisSuite suite = suite().configDirectory(etc).start()) {
            assertThat(locate(suite, caller).outcome()).isEqualTo(Outcome.LOCATED);

            write("org.lisdiscovery.lis-isp", known + "203.0.113.128/25");
            await().atMost(TIMEOUT).until(() -> locate(suite, caller).outcome() == Outcome.NOT_FOUND);

            Target other = Target.caller(IpAddresses.parse("203.0.113.200"));
            assertThat(locate(suite, other).outcome()).isEqualTo(Outcome.LOCATED);
            Files.delete(file);
            await().atMost(TIMEOUT).until(() -> locate(suite, other).outcome() == Outcome.NOT_FOUND);
        }
    }

    private static Optional<Lis> lisOfThisHost(LisSuite suite) {
        return suite.locator()
                .discover(Target.thisHost(), TIMEOUT)
                .toCompletableFuture()
                .join()
                .lis();
    }

    private Path write(String pid, String text) throws IOException {
        return Files.writeString(etc.resolve(pid + ".cfg"), text);
    }
}
