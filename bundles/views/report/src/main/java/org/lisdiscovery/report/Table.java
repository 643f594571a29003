package org.lisdiscovery.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Rows of printable text in aligned columns. */
final class Table {
    /** A longer cell, such as an IPv6 reverse name, overflows its column instead of widening it for every row. */
    private static final int WIDEST_COLUMN = 42;

    private final List<List<String>> rows = new ArrayList<>();

    void row(String... cells) {
        rows.add(Stream.of(cells).map(Terminal::line).toList());
    }

    List<String> lines() {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int column = 0; column < row.size() - 1; column++) {
                int width = row.get(column).length();
                if (width <= WIDEST_COLUMN) {
                    widths[column] = Math.max(widths[column], width);
                }
            }
        }
        return rows.stream().map(row -> line(row, widths)).toList();
    }

    private static String line(List<String> row, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < row.size(); column++) {
            String cell = row.get(column);
            if (widths[column] > 0 || !cell.isEmpty()) {
                line.append(cell).append(" ".repeat(Math.max(0, widths[column] - cell.length()) + 2));
            }
        }
        return line.toString().stripTrailing();
    }
}
