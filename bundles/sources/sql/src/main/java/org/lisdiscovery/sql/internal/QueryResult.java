package org.lisdiscovery.sql.internal;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.common.place.ColumnFault;
import org.lisdiscovery.common.place.PlaceColumns;

/** The rows that the query returned for one caller. */
final class QueryResult {
    /** A join may repeat a place, so more than two rows are read. */
    static final int MAX_ROWS = 16;

    private final PlaceColumns columns;
    private final List<List<String>> rows;

    private QueryResult(PlaceColumns columns, List<List<String>> rows) {
        this.columns = columns;
        this.rows = rows;
    }

    /** Fails if the columns could describe no place, also when there is no row. */
    static QueryResult read(ResultSet result) throws SQLException, DatabaseException {
        ResultSetMetaData shape = result.getMetaData();
        List<String> labels = new ArrayList<>();
        for (int column = 1; column <= shape.getColumnCount(); column++) {
            labels.add(shape.getColumnLabel(column));
        }
        PlaceColumns columns = new PlaceColumns(labels);
        if (!columns.faults().isEmpty()) {
            // An unknown column is often the missing one, misspelt.
            throw new DatabaseException(
                    "the query's " + join(Stream.concat(columns.faults().stream(), columns.warnings().stream())));
        }
        List<List<String>> rows = new ArrayList<>();
        while (rows.size() <= MAX_ROWS && result.next()) {
            List<String> cells = new ArrayList<>();
            for (int column = 1; column <= labels.size(); column++) {
                cells.add(Objects.requireNonNullElse(result.getString(column), ""));
            }
            rows.add(cells);
        }
        return new QueryResult(columns, rows);
    }

    List<String> columnWarnings() {
        return columns.warnings().stream().map(warning -> "query: " + warning).toList();
    }

    /** Returns the different places. One faulty row fails them all, as that row may be the caller's. */
    List<Place> places() throws DatabaseException {
        if (rows.size() > MAX_ROWS) {
            throw new DatabaseException("ambiguous: the query returned more than " + MAX_ROWS + " rows");
        }
        List<ColumnFault> faults = new ArrayList<>();
        List<Place> places = new ArrayList<>();
        rows.forEach(cells -> columns.place(cells, faults::add).ifPresent(places::add));
        if (!faults.isEmpty()) {
            throw new DatabaseException("a row is not used: " + join(faults.stream()));
        }
        return places.stream().distinct().toList();
    }

    private static String join(Stream<ColumnFault> faults) {
        return faults.map(ColumnFault::toString).distinct().collect(Collectors.joining("; "));
    }
}
