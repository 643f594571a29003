package org.lisdiscovery.places;

/**
 * Something to tell the owner of a file.
 *
 * @param row as a spreadsheet numbers it; 0 for the file as a whole
 * @param column the header as it was written; empty for the row as a whole
 * @param text names no place and no address, so it is safe to log
 */
public record Finding(int row, String column, String text) {
    @Override
    public String toString() {
        String where = (row == 0 ? "" : "row " + row) + (row == 0 || column.isEmpty() ? "" : ", ");
        where += column.isEmpty() ? "" : "column '" + column + "'";
        return where.isEmpty() ? text : where + ": " + text;
    }

    /** How much a finding weighs. */
    public enum Kind {
        /** The file is refused. */
        FAULT,
        /** The file is used, but perhaps not as it was meant. */
        WARNING,
        /** A network lies within another row's, and wins there. */
        OVERLAP,
        /** Responders would have to search for the caller. */
        COARSE
    }
}
