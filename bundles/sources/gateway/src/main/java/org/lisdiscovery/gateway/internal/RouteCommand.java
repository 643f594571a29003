package org.lisdiscovery.gateway.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.common.text.TextFiles;

/** Reads the routes from a program's output. The outcome is cached, a failure too, so that the program seldom runs. */
final class RouteCommand implements RouteReader {
    private final List<String> command;
    private final Function<String, List<DefaultRoute>> parser;
    private final Lock lock = new ReentrantLock();
    /** Guarded by {@link #lock}. */
    private @Nullable Reading last;

    RouteCommand(List<String> command, Function<String, List<DefaultRoute>> parser) {
        this.command = command;
        this.parser = parser;
    }

    @Override
    public List<DefaultRoute> read(Duration maxAge, Deadline deadline) throws IOException, InterruptedException {
        if (!lock.tryLock(deadline.timeoutMillis(), TimeUnit.MILLISECONDS)) {
            throw new IOException(command.get(0) + " did not finish in time");
        }
        try {
            if (last == null || last.age().elapsed().compareTo(maxAge) >= 0) {
                last = reading(deadline);
            }
            if (last.failure() != null) {
                throw new IOException("cannot read the routes: " + last.failure());
            }
            return last.routes();
        } finally {
            lock.unlock();
        }
    }

    private Reading reading(Deadline deadline) throws InterruptedException {
        try {
            return new Reading(parser.apply(run(deadline)), null, new Stopwatch());
        } catch (IOException | IllegalArgumentException e) {
            return new Reading(List.of(), Failures.describe(e), new Stopwatch());
        }
    }

    /** The output goes through a file, because reading a pipe can be neither timed nor interrupted. */
    private String run(Deadline deadline) throws IOException, InterruptedException {
        Path output = Files.createTempFile("lis-routes", ".txt");
        try {
            Process process = new ProcessBuilder(command)
                    .redirectOutput(output.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                if (!process.waitFor(deadline.timeoutMillis(), TimeUnit.MILLISECONDS)) {
                    throw new IOException(command.get(0) + " did not finish in time");
                }
                if (process.exitValue() != 0) {
                    throw new IOException(command.get(0) + " ended with status " + process.exitValue());
                }
            } finally {
                process.destroyForcibly();
            }
            return TextFiles.read(output);
        } finally {
            Files.deleteIfExists(output);
        }
    }

    private record Reading(
            List<DefaultRoute> routes, @Nullable String failure, Stopwatch age) {}
}
