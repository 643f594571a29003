package org.lisdiscovery.places.internal.csv;

import java.util.List;
import org.lisdiscovery.common.place.CellText;

/**
 * One row of a file.
 *
 * @param number as a spreadsheet shows it: empty rows count, and a line break within a cell does not
 */
public record CsvRow(int number, List<String> cells) {
    /** DOS programs end a file with Ctrl-Z. */
    private static final String END_OF_FILE = "\32";

    /** Returns whether no cell from this position on holds anything. */
    public boolean isEmptyFrom(int position) {
        for (int i = position; i < cells.size(); i++) {
            if (!CellText.plain(cells.get(i)).isEmpty() && !cells.get(i).equals(END_OF_FILE)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the letters by which a spreadsheet calls the column at a position. */
    public static String letters(int position) {
        return (position < 26 ? "" : letters(position / 26 - 1)) + (char) ('A' + position % 26);
    }

    @Override
    public String toString() {
        return "row " + number;
    }
}
