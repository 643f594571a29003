package org.lisdiscovery.common.place;

/**
 * What is wrong with a column, or with one of its cells.
 *
 * @param column the header as it was written, or the manual's name for a column that is missing
 * @param problem never quotes a cell, so it is safe in a step and in the log
 */
public record ColumnFault(String column, String problem) {
    @Override
    public String toString() {
        return "column '" + column + "': " + problem;
    }
}
