package org.lisdiscovery.address.stun.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** ice4j's agents and harvesters probe a cloud metadata address, so the bundle must have no way to them. */
class CodecOnlyTest {
    @Test
    void theBundleNeitherHoldsNorImportsMoreThanTheCodec() throws Exception {
        Path bundle = Path.of(BindingCodec.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());

        try (Stream<Path> files = Files.walk(bundle.resolve("org/ice4j"));
                InputStream manifest = Files.newInputStream(bundle.resolve("META-INF/MANIFEST.MF"))) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(file -> bundle.relativize(file).toString().replace('\\', '/')))
                    .isNotEmpty()
                    .allMatch(
                            name -> name.matches(
                                    "org/ice4j/((attribute|message)/[\\w$]+|StunException|Transport|TransportAddress)\\.class"));
            assertThat(new Manifest(manifest).getMainAttributes().entrySet())
                    .filteredOn(header -> header.getKey().toString().matches(".*-Package|Require-Bundle"))
                    .isNotEmpty()
                    .noneMatch(header -> header.getValue().toString().contains("ice4j"));
        }
    }

    @Test
    void theOtherTestsPassWithoutTheRest() {
        assertThat(getClass().getResource("/org/ice4j/ice/Agent.class")).isNull();
    }
}
