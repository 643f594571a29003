package org.lisdiscovery.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Target;

/** An operator who upgrades keeps the {@code .cfg} files that the last release shipped. */
class UpgradeIT extends OnLoopback {
    @Test
    void theLastReleasesFilesStartEveryPartWithoutAWarning() throws Exception {
        Path etc = Path.of(UpgradeIT.class.getResource("/etc-1.0.0").toURI());
        List<String> pids;
        try (Stream<Path> files = Files.list(etc)) {
            pids = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("org\\.lisdiscovery\\..*\\.cfg"))
                    .map(name -> name.replaceFirst("\\.cfg$", ""))
                    .toList();
        }

        // These files ask for no lookup of this host, so the sources send nothing.
        try (LisSuite suite = suite().parts(Part.values())
                .configDirectory(etc)
                .set("org.lisdiscovery.web", "listen", "127.0.0.1:0")
                .start()) {
            assertThat(suite.warnings()).isEmpty();
            assertThat(suite.services(Configurable.class))
                    .allSatisfy(
                            part -> assertThat(part.configuration().refusal()).isEmpty())
                    .extracting(part -> part.configuration().pid())
                    .containsAll(pids);
            assertThat(locate(suite, Target.caller(ADDRESS)).outcome()).isEqualTo(Outcome.LOCATED);
        }
    }
}
