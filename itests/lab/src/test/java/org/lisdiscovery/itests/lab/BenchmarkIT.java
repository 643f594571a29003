package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lisdiscovery.itests.lab.harness.Build;
import org.lisdiscovery.itests.lab.harness.Io;

/** Keeps the benchmark in working order. It makes a few calls with each generator, and nothing here depends on their speed. */
class BenchmarkIT {
    @Test
    @Timeout(400)
    void itPrintsTheRowsOfTheManual(@TempDir Path directory) throws IOException, InterruptedException {
        Path table = directory.resolve("table.md");
        Path trials = directory.resolve("trials.log");
        Process bench = new ProcessBuilder(Build.bench("run").toString(), "--smoke", "--only", "rates", "start")
                .redirectOutput(table.toFile())
                .redirectError(trials.toFile())
                .start();
        try {
            assertThat(bench.waitFor()).as(() -> Io.read(trials)).isZero();
        } finally {
            bench.destroy();
        }

        assertThat(cases(Build.docs("performance.md"))).containsSubsequence(cases(table));
        assertThat(cases(table)).hasSizeGreaterThan(5);
    }

    private static List<String> cases(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("| "))
                .map(line -> line.split(" \\| ", -1)[0])
                .toList();
    }
}
