package org.lisdiscovery.itests.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.containers.AccessNetwork.PROXY;
import static org.lisdiscovery.itests.containers.Suite.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The Karaf distribution, unpacked and run by its own scripts. */
@DisabledOnOs(OS.WINDOWS)
@EnabledForJreRange(max = JRE.JAVA_21, disabledReason = "Karaf's script needs the Security Manager")
class DistributionIT {
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path home;

    @Test
    void bootsByItselfAndCarriesCallsOnceItHasANextHop() throws Exception {
        assertSucceeds(start("tar", "xzf", Build.DISTRIBUTION.toString(), "--strip-components=1"));
        assertThat(home.resolve("etc/org.apache.karaf.features.cfg")).content().doesNotContain(" ssh/", " management/");
        assertThat(Files.readAllLines(home.resolve("etc/org.ops4j.pax.url.mvn.cfg")))
                .noneMatch(line -> !line.startsWith("#") && line.matches(".*https?\\\\?:.*"));

        try (AccessNetwork network = new AccessNetwork(home)) {
            Etc etc = new Etc(home.resolve("etc"));
            for (var settings : network.settings().entrySet()) {
                etc.save(settings.getKey(), settings.getValue());
            }
            etc.save(PROXY, Map.of("listen", network.listen()));
            Process karaf = start("bin/karaf", "server");
            try {
                Path log = home.resolve("data/log/karaf.log");
                eventually(() -> assertThat(log).content().contains("next.hops", "Done."));
                assertThat(network.proxyListens()).isFalse();

                etc.save(PROXY, network.settings().get(PROXY));
                eventually(() -> assertThat(network.proxyListens()).isTrue());
                eventually(() -> network.assertLocated("urn:service:sos"));

                assertSucceeds(start("bin/stop"));
                assertSucceeds(karaf);
                assertThat(log).content().doesNotContain("| ERROR |");
            } finally {
                karaf.descendants().forEach(ProcessHandle::destroyForcibly);
                karaf.destroyForcibly();
            }
        }
    }

    private Process start(String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        home.resolve("output.txt").toFile()));
        builder.environment().keySet().removeIf(name -> name.matches("KARAF_.*|ORG_LISDISCOVERY_.*"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("EXTRA_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        return builder.start();
    }

    private void assertSucceeds(Process process) throws Exception {
        assertThat(process.waitFor(60, TimeUnit.SECONDS) && process.exitValue() == 0)
                .as("the command ended well; output: %s", Files.readString(home.resolve("output.txt")))
                .isTrue();
    }
}
