package org.lisdiscovery.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A process, with its two outputs in files. */
final class Run implements AutoCloseable {
    static final Duration TIMEOUT = Duration.ofSeconds(45);

    private final Path out;
    private final Path err;
    private final Process process;

    Run(ProcessBuilder command, Path scratch) {
        try {
            out = Files.createTempFile(scratch, "out", ".txt");
            err = Files.createTempFile(scratch, "err", ".txt");
            process = command.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Run exits(int status) {
        await().atMost(TIMEOUT).pollInterval(Duration.ofMillis(10)).until(() -> !process.isAlive());
        assertThat(process.exitValue()).as("exit status of%n%s%s", out(), err()).isEqualTo(status);
        return this;
    }

    /** Waits for exit status 2, and returns the message, which is all that was printed. */
    String refusal() {
        exits(2);
        assertThat(out()).isEmpty();
        assertThat(err()).doesNotContain("Exception", "\tat ");
        return err().strip();
    }

    String awaitFirstLine() {
        await().atMost(TIMEOUT).until(() -> out().contains("\n") || !process.isAlive());
        assertThat(lines()).as(err()).isNotEmpty();
        return lines().get(0);
    }

    void awaitLog(String text) {
        await().atMost(TIMEOUT).untilAsserted(() -> assertThat(err()).contains(text));
    }

    Run terminate() {
        process.destroy();
        return this;
    }

    String out() {
        return text(out);
    }

    String err() {
        return text(err);
    }

    List<String> lines() {
        return out().lines().toList();
    }

    JsonObject json() {
        return JsonParser.parseString(out()).getAsJsonObject();
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }

    private static String text(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
