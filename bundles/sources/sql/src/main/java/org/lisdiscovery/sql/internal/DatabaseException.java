package org.lisdiscovery.sql.internal;

import static java.util.Map.entry;

import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** A failure in words that are safe in a report. It has no cause, because drivers quote cells in their messages. */
final class DatabaseException extends Exception {
    private static final long serialVersionUID = 1;

    /** By SQLSTATE, or by its class: the first two characters. */
    private static final Map<String, String> MEANINGS = Map.ofEntries(
            entry("08", "the connection failed"),
            entry("08001", "the server cannot be reached"),
            entry("08003", "the server does not answer, or has closed the connection"),
            entry("08004", "the server refuses the connection: check the login and the TLS options"),
            entry("08S01", "the connection failed, or the answer is too large"),
            entry("22", "the query cannot compute with a value"),
            entry("25006", "the query tries to write"),
            entry("28", "the login is refused: check user and password"),
            entry("3D", "the server has no such database"),
            entry("42", "the query is not valid"),
            entry("42501", "the login may not read a table of the query"),
            entry("42601", "the query has a syntax error"),
            entry("42703", "the query names a column that does not exist"),
            entry("42883", "the query compares different types, or names a function that does not exist"),
            entry("42P01", "the query names a table that does not exist"),
            entry("53", "the server is out of connections, memory or disk"),
            entry("57", "the server is stopping or starting, or has ended the session"),
            entry("57014", "the query took too long, and was cancelled"));

    DatabaseException(String safeText) {
        super(safeText, null, false, false);
    }

    static DatabaseException of(Throwable failure) {
        if (failure instanceof DatabaseException safe) {
            return safe;
        }
        String state = failure instanceof SQLException sql ? Objects.requireNonNullElse(sql.getSQLState(), "") : "";
        Optional<String> network = networkFault(failure);
        if (!state.matches("[0-9A-Z]{5}")) {
            return new DatabaseException(network.orElse(
                    "the driver failed with " + failure.getClass().getSimpleName()));
        }
        String meaning = network.orElse(MEANINGS.getOrDefault(
                state, MEANINGS.getOrDefault(state.substring(0, 2), "the database reports an error")));
        return new DatabaseException(meaning + " (SQLSTATE " + state + ")");
    }

    private static Optional<String> networkFault(Throwable failure) {
        if (isCausedBy(failure, UnknownHostException.class)) {
            return Optional.of("the server's name has no address");
        }
        if (isCausedBy(failure, SocketTimeoutException.class) || failure instanceof SQLTimeoutException) {
            return Optional.of("the server does not answer");
        }
        return isCausedBy(failure, SSLException.class)
                ? Optional.of("TLS failed: check the server's certificate")
                : Optional.empty();
    }

    private static boolean isCausedBy(Throwable failure, Class<? extends Exception> type) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .anyMatch(type::isInstance);
    }
}
