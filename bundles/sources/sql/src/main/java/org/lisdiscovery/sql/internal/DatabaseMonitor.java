package org.lisdiscovery.sql.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.net.IpAddresses;
import org.slf4j.Logger;

/**
 * Runs the query in the background, to learn whether the database works. Only this check declares it down: a query that
 * fails for one caller must not cost the next caller its location.
 */
final class DatabaseMonitor {
    private static final Logger LOG = Logs.getLogger(DatabaseMonitor.class);
    private static final Duration WHILE_UP = Duration.ofSeconds(10);
    private static final Duration WHILE_DOWN = Duration.ofSeconds(1);

    /** Keeps a stream of slow calls from doubling the database's load. */
    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(250);

    /** A documentation address (RFC 5737). Its rows are not used. */
    private static final Target NOBODY = Target.caller(IpAddresses.parse("192.0.2.0"));

    private final QueryRunner runner;
    private final String server;
    private final Semaphore doubts = new Semaphore(0);
    private final Thread thread = Threads.named("sql-check").newThread(this::run);
    private volatile Optional<String> fault = Optional.empty();
    private volatile List<String> columnWarnings = List.of();
    private volatile boolean stopped;

    DatabaseMonitor(QueryRunner runner, String server) {
        this.runner = runner;
        this.server = server;
    }

    void start() {
        thread.start();
    }

    void stop() {
        stopped = true;
        thread.interrupt();
    }

    /** Returns why the latest check failed. */
    Optional<String> fault() {
        return fault;
    }

    List<String> warnings() {
        return columnWarnings;
    }

    /** Brings the next check forward. */
    void doubt() {
        if (fault.isEmpty()) {
            doubts.release();
        }
    }

    private void run() {
        try {
            while (!stopped) {
                check();
                doubts.drainPermits();
                Thread.sleep(SHORTEST_PAUSE.toMillis());
                Duration pause = (fault.isPresent() ? WHILE_DOWN : WHILE_UP).minus(SHORTEST_PAUSE);
                doubts.tryAcquire(pause.toMillis(), TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void check() {
        try {
            List<String> warnings = runner.run(NOBODY).columnWarnings();
            warnings.stream()
                    .filter(warning -> !columnWarnings.contains(warning))
                    .forEach(warning -> LOG.warn("{}: {}", SqlConfig.PID, warning));
            if (fault.isPresent()) {
                LOG.info("{} answers again", server);
            }
            columnWarnings = warnings;
            fault = Optional.empty();
        } catch (DatabaseException e) {
            Optional<String> next = Optional.of(Failures.describe(e));
            if (!stopped && !next.equals(fault)) {
                LOG.warn("{} locates nobody: {}", server, next.get());
            }
            fault = next;
        }
    }
}
