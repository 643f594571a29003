package org.lisdiscovery.notices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoticesToolTest {
    private static final String APACHE = "https://www.apache.org/licenses/LICENSE-2.0";

    @TempDir
    Path archive;

    @Test
    void aNewLibraryUnderTheApacheLicenceIsListedWithItsNotice() throws IOException {
        run(APACHE, "widget");

        assertThat(archive.resolve("THIRD-PARTY-NOTICES.txt"))
                .content()
                .contains("widget.jar\n    com.example.widget:widget 2.1 (Apache-2.0)", "Widget, by Example");
        assertThat(archive.resolve("bom.cdx.json")).content().contains("pkg:maven/com.example.widget/widget@2.1");
    }

    @Test
    void anyOtherLicenceStopsTheBuild() {
        assertThatThrownBy(() -> run("GPL-3.0-only", "widget")).hasMessageContaining("add licence.com.example.widget");
    }

    @Test
    void anEmbeddedLibraryDoesNotInheritTheLicence() {
        assertThatThrownBy(() -> run(APACHE, "widget", "gadget"))
                .hasMessageContaining("add licence.com.example.gadget");
    }

    @Test
    void aJarWithoutANameStopsTheBuild() {
        assertThatThrownBy(() -> run(APACHE)).hasMessageContaining("widget.jar does not say what it is");
    }

    private void run(String licence, String... artifacts) throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(archive.resolve("widget.jar"), Map.of("create", "true"))) {
            Path meta = Files.createDirectory(jar.getPath("META-INF"));
            Files.writeString(meta.resolve("MANIFEST.MF"), "Bundle-License: " + licence + "\n");
            Files.writeString(meta.resolve("NOTICE"), "Widget, by Example");
            for (String artifact : artifacts) {
                Files.writeString(
                        Files.createDirectories(meta.resolve("maven/group/" + artifact))
                                .resolve("pom.properties"),
                        "groupId=com.example." + artifact + "\nartifactId=" + artifact + "\nversion=2.1");
            }
        }
        Path readme = Files.writeString(archive.resolve("readme"), "Read me");
        NoticesTool.main(new String[] {archive.toString(), "lis", "1.0", readme.toString(), "2026-01-01T00:00:00Z"});
    }
}
