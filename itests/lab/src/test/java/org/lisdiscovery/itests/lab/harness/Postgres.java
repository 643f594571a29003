package org.lisdiscovery.itests.lab.harness;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Debian's PostgreSQL as an ordinary user, on a host's 127.0.0.1. Its data, socket and pid file are in the lab. */
public final class Postgres {
    private final Host host;
    private final String directory;
    private final Path programs;
    private Program server;

    /** Makes a cluster, and does not start it. Over TCP a login needs its password. */
    public Postgres(Host host) {
        this.host = host;
        directory = host.lab().file("postgres").toString();
        List<Path> versions = Io.list(Path.of("/usr/lib/postgresql"));
        programs = versions.get(versions.size() - 1).resolve("bin");
        host.run("install", "-d", "-o", "nobody", "-m", "700", directory);
        host.asOrdinaryUser()
                .run(program("initdb"), "-N", "-Uadmin", "--auth-local=trust", "--auth-host=scram-sha-256", directory);
    }

    /** Returns the host with the variables that make {@code psql} the administrator. */
    public Host administrator() {
        return host.with("PGHOST=" + directory, "PGUSER=admin");
    }

    /** Runs statements that must succeed, and returns their rows. */
    public String sql(String database, String statements) {
        return administrator()
                .run(program("psql"), "-XAtq", "-vON_ERROR_STOP=1", "-c", statements, database)
                .strip();
    }

    /** Starts it, and waits until it takes logins. Its shared memory is in files, so a kill leaves none behind. */
    public void start() {
        String memory = "--dynamic-shared-memory-type=mmap";
        server = host.asOrdinaryUser()
                .start(program("postgres"), "-D", directory, "-k", directory, "-h127.0.0.1", "-F", memory)
                .awaitText("ready to accept connections");
    }

    /** Ends it and its sessions. */
    public void stop() {
        host.run("kill", "-INT", Long.toString(server.pid()));
        server.exitStatus();
    }

    /** Freezes all its processes, so that connections stay open and get no answer. */
    public void pause() {
        host.run("kill", "-STOP", Long.toString(server.pid()));
        signalSessions("-STOP");
    }

    public void resume() {
        signalSessions("-CONT");
        host.run("kill", "-CONT", Long.toString(server.pid()));
    }

    /** The server is frozen meanwhile, so it neither starts nor reaps a child. */
    private void signalSessions(String signal) {
        Stream<String> children =
                ProcessHandle.of(server.pid()).orElseThrow().children().map(child -> Long.toString(child.pid()));
        host.start(Stream.concat(Stream.of("kill", signal), children).toList()).succeed();
    }

    private String program(String name) {
        return programs.resolve(name).toString();
    }
}
