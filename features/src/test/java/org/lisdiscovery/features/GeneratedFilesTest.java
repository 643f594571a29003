package org.lisdiscovery.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Keeps the shipped .cfg files and the configuration reference in step with the bundles' metatype. */
class GeneratedFilesTest {
    private static final String REMEDY =
            "%s is out of step with the metatype. Rewrite it with: mvn -pl features -am -DskipTests -Pregenerate test";
    private static final Path ETC = Path.of("src/main/etc");
    private static final Path PAGE = Path.of("../docs/configuration.md");

    private static List<Metatype> all;

    @BeforeAll
    static void readMetatypeAndRewriteIfAsked() throws IOException {
        all = Metatype.onClassPath();
        assertThat(all).isNotEmpty();
        if (Boolean.getBoolean("lis.regenerate")) {
            Files.createDirectories(ETC);
            for (String name : shippedFiles()) {
                Files.delete(ETC.resolve(name));
            }
            for (Metatype metatype : all) {
                Files.writeString(ETC.resolve(metatype.fileName()), CfgFile.of(metatype));
            }
            Files.writeString(PAGE, ReferencePage.of(read(PAGE), all));
        }
    }

    @Test
    void theShippedFilesAreInStep() throws IOException {
        assertThat(shippedFiles())
                .as(REMEDY, ETC)
                .containsExactlyInAnyOrderElementsOf(
                        all.stream().map(Metatype::fileName).toList());
        for (Metatype metatype : all) {
            Path file = ETC.resolve(metatype.fileName());
            assertThat(read(file)).as(REMEDY, file).isEqualTo(CfgFile.of(metatype));
        }
    }

    @Test
    void theReferenceIsInStep() throws IOException {
        assertThat(read(PAGE)).as(REMEDY, PAGE).isEqualTo(ReferencePage.of(read(PAGE), all));
    }

    @Test
    void eachFileSetsEveryKeyToItsDefault() throws IOException {
        for (Metatype metatype : all) {
            Properties loaded = new Properties();
            loaded.load(new StringReader(CfgFile.of(metatype)));
            Map<String, String> defaults =
                    metatype.keys().stream().collect(Collectors.toMap(Key::id, Key::defaultValue));
            assertThat(loaded).as(metatype.pid()).isEqualTo(defaults);
        }
    }

    @Test
    void everyKeyIsDescribed() {
        for (Metatype metatype : all) {
            assertThat(metatype.keys())
                    .as("keys of %s without a description", metatype.pid())
                    .noneMatch(key -> key.description().isBlank());
        }
    }

    private static List<String> shippedFiles() throws IOException {
        try (Stream<Path> files = Files.list(ETC)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.startsWith("org.lisdiscovery."))
                    .toList();
        }
    }

    /** Git may have checked the file out with Windows' line ends. */
    private static String read(Path file) throws IOException {
        return Files.readString(file).replace("\r\n", "\n");
    }
}
