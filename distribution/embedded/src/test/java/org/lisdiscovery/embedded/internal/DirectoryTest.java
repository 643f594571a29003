package org.lisdiscovery.embedded.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DirectoryTest {
    @TempDir
    Path path;

    @Test
    void aChangeCountsOnceTheFileHasStoppedGrowing() throws IOException {
        Directory directory = new Directory(path, ".cfg");

        Path file = Files.writeString(path.resolve("a.cfg"), "");
        assertThat(directory.hasChanged()).isFalse();
        Files.writeString(file, "key = value");
        assertThat(directory.hasChanged()).isFalse();

        assertThat(directory.hasChanged()).isTrue();
        assertThat(directory.files()).containsOnlyKeys(file);
        assertThat(directory.hasChanged()).isFalse();
    }

    @Test
    void editorsFilesAreIgnored() throws IOException {
        for (String name : new String[] {"a.cfg~", ".#a.cfg", "._a.cfg", "a.cfg.bak", "B.CFG"}) {
            Files.createFile(path.resolve(name));
        }

        assertThat(new Directory(path, ".cfg").files()).containsOnlyKeys(path.resolve("B.CFG"));
    }
}
