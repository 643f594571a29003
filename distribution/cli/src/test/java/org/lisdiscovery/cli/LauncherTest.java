package org.lisdiscovery.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checkout's {@code ./lis}, in a checkout of a few empty files, with a script that stands in for Maven. */
class LauncherTest {
    private static final String MAVEN = """
            #!/bin/sh
            echo "$*" >>builds
            echo "[INFO] Building LIS Discovery :: command 1.2       [3/3]"
            if [ -f broken ]; then echo "[ERROR] it does not compile"; exit 1; fi
            sleep 0.3
            mkdir -p distribution/cli/target/lis-1.2/bin && cd distribution/cli/target
            printf '#!/bin/sh\\nprintf "%%s\\\\n" "$PWD" "$@"; exit 1\\n' >lis-1.2/bin/lis
            chmod +x lis-1.2/bin/lis && tar -czf lis-1.2.tar.gz lis-1.2
            """;
    private static final String ARCHIVE = "distribution/cli/target/lis-1.2.tar.gz";
    private static final String SOURCE = "bundles/api/src/main/A.java";

    @TempDir
    Path elsewhere;

    private Path checkout;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = elsewhere.resolve("a checkout");
        write("pom.xml", "<project>\n  <version>1.2</version>\n");
        for (String module : List.of(
                "bundles",
                "bundles/api",
                "bundles/sip/proxy",
                "distribution",
                "distribution/embedded",
                "distribution/cli")) {
            write(module + "/pom.xml", "");
            write(module + "/src/main/A.java", "");
        }
        write("tools/mvn", MAVEN).toFile().setExecutable(true);
        write("lis", Files.readString(Path.of("../../lis"))).toFile().setExecutable(true);
        Files.createSymbolicLink(elsewhere.resolve("link"), Path.of("a checkout/lis"));
    }

    @Test
    void twoAtOnceBuildOnceAndRunWhereTheyWereStarted() throws IOException {
        List<Run> both = List.of(launch(), launch());

        for (Run run : both) {
            assertThat(run.exits(1).lines())
                    .containsExactly(elsewhere.toRealPath().toString(), "locate", "a b");
        }
        assertThat(both.get(0).err() + both.get(1).err()).contains("lis: building", "lis:   command [3/3]");
        assertThat(launch().exits(1).err()).isEmpty();
        assertThat(builds()).singleElement().asString().contains("-Dquick", "--projects distribution/cli");
    }

    @Test
    void buildsAgainAfterASourceChangesOrGoesButNotATest() throws IOException {
        launch().exits(1);

        age();
        write("bundles/api/src/test/ATest.java", "");
        launch().exits(1);
        assertThat(builds()).hasSize(1);

        write(SOURCE, "changed");
        launch().exits(1);
        age();
        Files.delete(checkout.resolve(SOURCE));
        launch().exits(1);
        assertThat(builds()).hasSize(3);
    }

    @Test
    void aFailedBuildIsStatusTwoAndRunsNothingStale() throws IOException {
        launch().exits(1);
        age();
        write(SOURCE, "changed");
        write("broken", "");

        assertThat(launch().refusal()).contains("it does not compile", "lis-build.log");
        assertThat(launch().refusal()).contains("it does not compile");
    }

    @Test
    void recoversFromABuildThatWasKilled() throws IOException {
        write(ARCHIVE, "half an archive");
        age();
        Files.createSymbolicLink(
                Files.createDirectory(checkout.resolve("target")).resolve("lis.lock"), Path.of("99999999"));

        assertThat(launch().exits(1).lines()).contains("locate");
    }

    private Run launch() {
        ProcessBuilder command =
                new ProcessBuilder(elsewhere.resolve("link").toString(), "locate", "a b").directory(elsewhere.toFile());
        command.environment().merge("PATH", checkout.resolve("tools").toString(), (path, tools) -> tools + ":" + path);
        return new Run(command, elsewhere);
    }

    /** Makes everything equally old, so that the next change is newer on any file system. */
    private void age() throws IOException {
        FileTime yesterday = FileTime.from(Instant.now().minusSeconds(86_400));
        try (Stream<Path> files = Files.walk(checkout)) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, yesterday);
            }
        }
    }

    private List<String> builds() throws IOException {
        return Files.readAllLines(checkout.resolve("builds"));
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(checkout.resolve(name).getParent());
        return Files.writeString(checkout.resolve(name), text);
    }
}
