package org.lisdiscovery.itests.lab.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** Files, without checked exceptions. */
public final class Io {
    private Io() {}

    /** Returns what the file holds so far, which is nothing if it does not exist yet. */
    public static String read(Path file) {
        return Files.exists(file) ? unchecked(() -> new String(Files.readAllBytes(file), StandardCharsets.UTF_8)) : "";
    }

    /** Makes or replaces the file in one step, since a running program may be watching it. */
    public static Path write(Path file, String text) {
        return write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    static Path copy(Path file, Path directory) {
        return write(directory.resolve(file.getFileName()), unchecked(() -> Files.readAllBytes(file)));
    }

    static Path directory(Path path) {
        return unchecked(() -> Files.createDirectories(path));
    }

    static List<Path> list(Path directory) {
        try (Stream<Path> files = unchecked(() -> Files.list(directory))) {
            return files.sorted().toList();
        }
    }

    static <T> T unchecked(Work<T> work) {
        try {
            return work.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }

    private static Path write(Path file, byte[] content) {
        Path draft = directory(file.getParent()).resolveSibling(file.getFileName() + ".draft");
        return unchecked(() -> Files.move(Files.write(draft, content), file, StandardCopyOption.ATOMIC_MOVE));
    }

    interface Work<T> {
        T run() throws IOException, InterruptedException;
    }
}
