package org.lisdiscovery.sql.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.api.source.LocationSource;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.spi.DatabaseStatus.DatabaseCheck;

/**
 * One configuration's database. JDBC cannot be interrupted, so queries run on threads of their own, and a caller's
 * thread only waits for the result. The locator bounds how many callers wait.
 */
final class Database implements LocationSource, AutoCloseable {
    /** How long a caller waits for a database that is down. It is still asked, as it may be back already. */
    private static final Duration PATIENCE = Duration.ofMillis(100);

    private static final Duration CLOSE_LIMIT = Duration.ofSeconds(1);

    private final String server;
    private final QueryRunner runner;
    private final DatabaseMonitor monitor;
    private final ThreadPoolExecutor threads;

    /** Starts to connect in the background. */
    Database(SqlSettings settings) {
        server = settings.server();
        runner = new QueryRunner(settings);
        int size = settings.connections();
        threads = new ThreadPoolExecutor(
                size, size, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), Threads.named("sql-query"));
        threads.allowCoreThreadTimeOut(true);
        monitor = new DatabaseMonitor(runner, server);
        monitor.start();
    }

    @Override
    public List<Place> places(Target caller, Inquiry inquiry) throws DatabaseException, InterruptedException {
        if (caller.address().isEmpty()) {
            return List.of();
        }
        FutureTask<QueryResult> query = new FutureTask<>(() -> runner.run(caller));
        try {
            threads.execute(query);
            List<Place> places = await(query, inquiry.deadline()).places();
            if (places.size() == 1) {
                inquiry.note(server, Step.Status.OK, "the query returned one place");
            }
            return places;
        } catch (RejectedExecutionException e) {
            throw new DatabaseException("its configuration has just changed");
        } finally {
            threads.remove(query);
        }
    }

    DatabaseCheck latestCheck() {
        return new DatabaseCheck(server, monitor.fault());
    }

    /** Returns what the latest check found odd about the query's columns. */
    List<String> warnings() {
        return monitor.warnings();
    }

    /** Lets the queries that are under way end, and then closes the pool. It waits for that only briefly. */
    @Override
    public void close() {
        monitor.stop();
        threads.shutdown();
        Thread closer = Threads.named("sql-close").newThread(this::closePool);
        closer.start();
        try {
            closer.join(CLOSE_LIMIT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void closePool() {
        try {
            threads.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            runner.shutdown();
        }
    }

    private QueryResult await(Future<QueryResult> query, Deadline deadline)
            throws DatabaseException, InterruptedException {
        while (!deadline.hasPassed()) {
            try {
                return query.get(deadline.atMost(PATIENCE).remaining().toNanos(), TimeUnit.NANOSECONDS);
            } catch (ExecutionException e) {
                monitor.doubt();
                throw DatabaseException.of(Failures.unwrap(e));
            } catch (TimeoutException slow) {
                monitor.doubt();
                Optional<String> fault = monitor.fault();
                if (fault.isPresent()) {
                    throw new DatabaseException("the database fails its check: " + fault.get());
                }
            }
        }
        throw new DatabaseException("no answer in time");
    }
}
