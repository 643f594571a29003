package org.lisdiscovery.sql.internal;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.SQLExceptionOverride;
import com.zaxxer.hikari.pool.HikariPool;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.concurrent.Threads;

/** Runs the query on pooled connections. It blocks for a bounded time, which an interrupt may not shorten. */
final class QueryRunner {
    /** How long a connection may take to prove alive, and how often a wait for one looks for a failure. */
    private static final long CONNECTION_STEP_MILLIS = 500;

    private static final Duration LOGIN_LIMIT = Duration.ofSeconds(10);

    /** How long the server has to confirm that it has cancelled a query, before its connection is given up. */
    private static final Duration CANCEL_LIMIT = Duration.ofSeconds(1);

    private final SqlSettings settings;
    private final HikariPool pool;

    /** Opens no connection yet. */
    QueryRunner(SqlSettings settings) {
        this.settings = settings;
        HikariConfig config = new HikariConfig();
        config.setPoolName("lis-sql");
        config.setDataSource(settings.dataSource());
        config.setThreadFactory(Threads.named("sql-pool"));
        // The check has a connection of its own, so a busy pool is never taken for a dead database.
        config.setMaximumPoolSize(settings.connections() + 1);
        // With a minimum, the pool would retry by itself, and sleep up to five seconds when the server is back.
        config.setMinimumIdle(0);
        config.setInitializationFailTimeout(-1);
        config.setConnectionTimeout(LOGIN_LIMIT.toMillis());
        config.setValidationTimeout(CONNECTION_STEP_MILLIS);
        // PostgreSQL enforces read-only within a transaction. The pool rolls each one back.
        config.setReadOnly(true);
        config.setAutoCommit(false);
        config.setIsolateInternalQueries(true);
        config.setExceptionOverride(new KeepAfterQueryError());
        config.validate();
        pool = new HikariPool(config);
    }

    QueryResult run(Target caller) throws DatabaseException {
        Duration limit = settings.queryTime();
        try (Connection connection = connection()) {
            // A socket read ignores interrupts, so only this timeout frees the thread from a server that hangs.
            connection.setNetworkTimeout(
                    Runnable::run, (int) limit.plus(CANCEL_LIMIT).toMillis());
            try (PreparedStatement statement =
                    connection.prepareStatement(settings.query().sql())) {
                // Closing the socket is not enough: a server that waits for a lock would keep the session.
                statement.setQueryTimeout((int) limit.toSeconds());
                statement.setMaxRows(QueryResult.MAX_ROWS + 1);
                settings.query().bind(statement, caller);
                try (ResultSet rows = statement.executeQuery()) {
                    return QueryResult.read(rows);
                }
            }
        } catch (SQLException | RuntimeException | LinkageError e) {
            throw DatabaseException.of(e);
        }
    }

    /** Closes every connection. This may take seconds if the server hangs. */
    void shutdown() {
        try {
            pool.shutdown();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The pool would wait out its whole timeout after a refusal, so it is asked in short steps. */
    private Connection connection() throws SQLException, DatabaseException {
        Deadline deadline = Deadline.after(LOGIN_LIMIT);
        while (!deadline.hasPassed()) {
            try {
                return pool.getConnection(CONNECTION_STEP_MILLIS);
            } catch (SQLTransientConnectionException waitedInVain) {
                Throwable lastFailure = waitedInVain.getCause();
                if (lastFailure != null) {
                    throw DatabaseException.of(lastFailure);
                }
            }
        }
        throw new DatabaseException("the server does not answer");
    }

    /** The pool logs an error for which it drops a connection, and the message of a query's error may quote a cell. */
    private static final class KeepAfterQueryError implements SQLExceptionOverride {
        @java.lang.Override
        public Override adjudicate(SQLException failure) {
            return "0A000".equals(failure.getSQLState()) ? Override.DO_NOT_EVICT : Override.CONTINUE_EVICT;
        }
    }
}
