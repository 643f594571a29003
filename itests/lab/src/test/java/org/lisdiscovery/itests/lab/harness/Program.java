package org.lisdiscovery.itests.lab.harness;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process whose output goes to the lab's logs. */
public final class Program implements AutoCloseable {
    private final String name;
    private final Path output;
    private final Path errors;
    private final Process process;

    /**
     * Starts it.
     *
     * @param chatty whether its output is worth showing only if it fails itself
     */
    Program(String name, ProcessBuilder builder, Logs logs, boolean chatty) {
        Path stem = logs.next(name);
        this.name = stem.getFileName().toString();
        String ending = chatty ? "" : ".log";
        output = Path.of(stem + ".out" + ending);
        errors = Path.of(stem + ".err" + ending);
        logs.note(this.name + ": " + String.join(" ", builder.command()));
        process = Io.unchecked(builder.redirectOutput(output.toFile()).redirectError(errors.toFile())::start);
    }

    /** Returns its standard output so far. */
    public String output() {
        return Io.read(output);
    }

    /** Returns its standard error so far. */
    public String errors() {
        return Io.read(errors);
    }

    public long pid() {
        return process.pid();
    }

    /** Waits for a condition, and fails at once if the program ends first. */
    public Program await(String what, Callable<Boolean> condition) {
        Waits.await(name + ": " + what).until(() -> {
            boolean running = process.isAlive();
            boolean met = condition.call();
            if (!met && !running) {
                throw failure("ended with status " + process.exitValue() + " before " + what);
            }
            return met;
        });
        return this;
    }

    /** Waits for this text on either stream. */
    public Program awaitText(String text) {
        return await("it says \"" + text + "\"", () -> output().contains(text) || errors().contains(text));
    }

    /** Waits for its end. */
    public int exitStatus() {
        if (!Io.unchecked(() -> process.waitFor(Waits.LIMIT.toSeconds(), TimeUnit.SECONDS))) {
            throw failure("has not ended after " + Waits.LIMIT.toSeconds() + " s");
        }
        return process.exitValue();
    }

    /** Waits for its end, which must be a good one, and returns its standard output. */
    public String succeed() {
        if (exitStatus() != 0) {
            throw failure("ended with status " + exitStatus());
        }
        return output();
    }

    /** Sends SIGTERM, and waits for its end. */
    public void stop() {
        process.toHandle().destroy();
        exitStatus();
    }

    /** Kills it and its children. */
    @Override
    public void close() {
        List<ProcessHandle> children = process.isAlive() ? process.descendants().toList() : List.of();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    void endInput() {
        Io.unchecked(() -> {
            process.getOutputStream().close();
            return null;
        });
    }

    private AssertionError failure(String what) {
        return new AssertionError(name + " " + what + "\n" + Logs.tail(errors) + Logs.tail(output));
    }
}
