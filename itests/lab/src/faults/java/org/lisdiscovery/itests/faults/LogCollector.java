package org.lisdiscovery.itests.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.lisdiscovery.itests.lab.harness.Io;

/** Copies what the product prints into a file, and can stop reading, as a log collector does when it hangs. */
final class LogCollector {
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*m");

    private final Path file;
    private volatile CompletableFuture<Void> reading = CompletableFuture.completedFuture(null);

    LogCollector(Process process, Path file) throws IOException {
        this.file = file;
        Writer out = Files.newBufferedWriter(file);
        Thread thread = new Thread(() -> copy(process.inputReader(UTF_8), out), "log-collector");
        thread.setDaemon(true);
        thread.start();
    }

    void stall() {
        reading = new CompletableFuture<>();
    }

    void resume() {
        reading.complete(null);
    }

    String text() {
        return Io.read(file);
    }

    private void copy(BufferedReader in, Writer out) {
        try (out) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                reading.join();
                out.write(COLOUR.matcher(line).replaceAll("") + "\n");
                out.flush();
            }
        } catch (IOException e) {
            // The product has been killed, which closes the pipe.
        }
    }
}
