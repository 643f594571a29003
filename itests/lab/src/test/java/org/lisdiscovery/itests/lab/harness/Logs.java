package org.lisdiscovery.itests.lab.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** The directory in which a lab leaves its logs. {@code commands.log} says what ran, and when. */
public final class Logs {
    private static final int LINES_SHOWN = 40;
    private static final int COLUMNS_SHOWN = 4000;

    private final Path directory;
    private final AtomicInteger files = new AtomicInteger();

    /** Removes the logs of the last run. */
    Logs(Path directory) {
        this.directory = Io.directory(directory);
        Io.list(directory).forEach(file -> Io.unchecked(() -> Files.deleteIfExists(file)));
    }

    /** Returns a new path, numbered in order. Only files that end in {@code .log} are shown after a failure. */
    public Path next(String name) {
        return directory.resolve("%03d-%s".formatted(files.incrementAndGet(), name));
    }

    Path directory() {
        return directory;
    }

    synchronized void note(String line) {
        Io.unchecked(() -> Files.writeString(
                directory.resolve("commands.log"),
                LocalTime.now() + " " + line + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND));
    }

    /** Prints the end of each log that has been written to since then. */
    void show(Instant since) {
        for (Path file : Io.list(directory)) {
            Instant written =
                    Io.unchecked(() -> Files.getLastModifiedTime(file)).toInstant();
            if (file.toString().endsWith(".log") && !written.isBefore(since)) {
                System.out.print(tail(file));
            }
        }
    }

    static String tail(Path file) {
        List<String> lines = Io.read(file).lines().toList();
        StringBuilder tail = new StringBuilder(lines.isEmpty() ? "" : "==> " + file + "\n");
        lines.stream()
                .skip(Math.max(0, lines.size() - LINES_SHOWN))
                .forEach(line -> tail.append(line, 0, Math.min(line.length(), COLUMNS_SHOWN))
                        .append('\n'));
        return tail.toString();
    }
}
