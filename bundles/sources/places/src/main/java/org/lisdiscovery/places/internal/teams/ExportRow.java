package org.lisdiscovery.places.internal.teams;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lisdiscovery.common.place.CellText;
import org.lisdiscovery.places.Findings;

/**
 * One row of an export.
 *
 * @param cells by the {@linkplain #spelling spelling} of their headers
 * @param findings those of the row's file
 */
public record ExportRow(int number, Map<String, String> cells, Findings findings) {
    /** Returns a cell; empty if there is none. */
    public String get(String column) {
        return cells.getOrDefault(spelling(column), "");
    }

    /** Returns the cells that are not empty, joined. */
    public String join(String separator, String... columns) {
        return Stream.of(columns).map(this::get).filter(cell -> !cell.isEmpty()).collect(Collectors.joining(separator));
    }

    public String locationId() {
        return get("LocationId").toLowerCase(Locale.ROOT);
    }

    public void fault(String column, String problem) {
        findings.fault(number, column, problem);
    }

    public void warning(String column, String problem) {
        findings.warning(number, column, problem);
    }

    static String spelling(String header) {
        return CellText.plain(header).replace(" ", "").replace("_", "").toLowerCase(Locale.ROOT);
    }
}
