package org.lisdiscovery.record.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordWriterTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private volatile Instant now = Instant.EPOCH;
    private final RecordWriter writer = new RecordWriter(() -> now, 3);

    @Test
    void aHangingDiskHoldsNobodyAndTheLinesThatFoundNoRoomLeaveAGap() {
        CompletableFuture<Void> entered = new CompletableFuture<>();
        CompletableFuture<Void> diskIsBack = new CompletableFuture<>();
        List<String> lines = new CopyOnWriteArrayList<>();
        LineSink disk = new LineSink() {
            @Override
            public void check() {}

            @Override
            public void append(String line, boolean sync) {
                entered.complete(null);
                diskIsBack.join();
                lines.add(line);
            }
        };

        writer.write(disk, "a");
        assertThat(entered).succeedsWithin(PATIENCE);
        List.of("b", "c", "d", "e").forEach(line -> writer.write(disk, line));
        now = now.plusSeconds(6);

        assertThat(writer.problems())
                .containsExactly("the disk has not answered for 6 s", "lines lost since the start: 2");
        diskIsBack.complete(null);
        writer.close(PATIENCE);
        assertThat(lines).containsExactly("a", RecordLines.gap(2, now), "b", "c");
    }

    @Test
    void aFileThatCannotBeWrittenShowsBeforeTheFirstCallAndIsTriedAgain(@TempDir Path top) throws IOException {
        Path file = top.resolve("missing/record");
        RecordFile record = new RecordFile(file, 1000, 1);

        writer.check(record);
        await().atMost(PATIENCE).until(() -> !writer.problems().isEmpty());
        assertThat(writer.problems()).containsExactly(file + " cannot be written: its directory does not exist");

        writer.write(record, "lost");
        await().atMost(PATIENCE).until(() -> writer.lost() == 1);
        Files.createDirectory(top.resolve("missing"));
        writer.write(record, "written");
        writer.close(PATIENCE);

        assertThat(Files.readAllLines(file)).containsExactly(RecordLines.gap(1, now), "written");
        now = now.plus(Duration.ofMinutes(61));
        assertThat(writer.problems()).isEmpty();
    }
}
