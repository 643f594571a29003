package org.lisdiscovery.record.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordFileTest {
    @TempDir
    Path directory;

    @Test
    void theFilesStayBoundedInOrderAndPrivate() throws IOException {
        RecordFile record = new RecordFile(directory.resolve("record"), 100, 2);
        List<String> lines =
                IntStream.range(100, 300).mapToObj("line %d"::formatted).toList();
        for (String line : lines) {
            record.append(line, false);
        }

        List<String> kept = new ArrayList<>();
        for (String name : List.of("record.2", "record.1", "record")) {
            Path file = directory.resolve(name);
            assertThat(Files.size(file)).isBetween(1L, 100L);
            assertThat(mode(file)).isEqualTo("rw-------");
            kept.addAll(Files.readAllLines(file));
        }
        assertThat(directory.toFile().list()).hasSize(3);
        assertThat(kept).hasSizeGreaterThan(20).isEqualTo(lines.subList(lines.size() - kept.size(), lines.size()));
    }

    @Test
    void aTornLineDoesNotSpoilTheNextAndAnOpenFileIsMadePrivate() throws IOException {
        Path file = Files.writeString(directory.resolve("record"), "{\"whole\":1}\n{\"to");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));

        new RecordFile(file, 1000, 1).append("{\"next\":1}", true);

        assertThat(file).hasContent("{\"whole\":1}\n{\"to\n{\"next\":1}\n");
        assertThat(mode(file)).isEqualTo("rw-------");
    }

    @Test
    void aLinkIsNotFollowed() throws IOException {
        Path other = Files.writeString(directory.resolve("other"), "as it was");
        RecordFile record = new RecordFile(Files.createSymbolicLink(directory.resolve("record"), other), 1000, 1);

        assertThatIOException().isThrownBy(() -> record.append("{}", false)).withMessageContaining("plain file");
        assertThat(other).hasContent("as it was");
    }

    private static String mode(Path file) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
    }
}
