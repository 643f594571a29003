package org.lisdiscovery.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lisdiscovery.api.Configurable;

class ConfiguredComponentIT extends OnLoopback {
    private static final String STUN = "org.lisdiscovery.stun";

    /** Declarative Services would start a new instance, without the good values, if they missed the inherited method. */
    @Test
    void aSourceKeepsItsLastGoodConfiguration(@TempDir Path directory) throws Exception {
        Path file = Files.writeString(directory.resolve(STUN + ".cfg"), "servers = 127.0.0.1");
        try (LisSuite suite =
                suite().parts(Part.STUN).configDirectory(directory).start()) {
            Files.writeString(file, "servers = stun://wrong.example");

            await().atMost(TIMEOUT)
                    .untilAsserted(() -> assertThat(suite.services(Configurable.class))
                            .map(Configurable::configuration)
                            .anyMatch(state ->
                                    state.pid().equals(STUN) && state.refusal().isPresent() && state.usable()));
        }
    }
}
