package org.lisdiscovery.places.internal.csv;

/** A fault after which the rest of a file cannot be read. */
public final class UnreadableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int row;

    /** Takes the row as a spreadsheet numbers it, or 0 for the file as a whole. */
    public UnreadableException(int row, String problem) {
        super(problem, null, false, false);
        this.row = row;
    }

    public int row() {
        return row;
    }

    public String problem() {
        return String.valueOf(getMessage());
    }
}
