package org.lisdiscovery.places.internal;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lisdiscovery.api.source.PlaceDirectory.Layout;
import org.lisdiscovery.common.place.ColumnNames;
import org.lisdiscovery.common.place.PlaceColumns;
import org.lisdiscovery.places.Findings;
import org.lisdiscovery.places.internal.csv.CsvFile;
import org.lisdiscovery.places.internal.csv.CsvHeader;
import org.lisdiscovery.places.internal.csv.CsvRow;
import org.lisdiscovery.places.internal.csv.FileScan;
import org.lisdiscovery.places.internal.csv.UnreadableException;
import org.lisdiscovery.places.internal.table.PlaceTable;
import org.lisdiscovery.places.internal.table.TableBuilder;

/** Reads a places file of format version 1. */
public final class PlacesReader {
    /** A later format must announce itself so above the header, and this reader then refuses it. */
    private static final Pattern FORMAT = Pattern.compile("(?i)#?\\h*places format (\\d+)\\h*");

    private PlacesReader() {}

    /**
     * Returns the file's table, or nothing if the findings have a fault.
     *
     * @param heapInUse the bytes of a table that stays in memory meanwhile
     */
    public static Optional<PlaceTable> read(Path file, long heapInUse, Findings findings) {
        try {
            FileScan.checksum(file);
            CsvHeader header = CsvFile.header(file, cell -> ColumnNames.of(cell).isPresent())
                    .orElseThrow(() -> new UnreadableException(
                            0, "has no header row in its first 100 rows, such as: name,networks,country,city,street"));
            PlaceColumns columns = new PlaceColumns(header.row().cells());
            if (!isUsable(header, columns, findings)) {
                return Optional.empty();
            }
            // The rest of the heap is for calls, and for the moment at which an index doubles.
            long budget = Runtime.getRuntime().maxMemory() / 4 * 3 - heapInUse;
            Layout layout = new Layout(header.separator(), header.row().cells());
            TableBuilder builder = new TableBuilder(layout, columns, findings, Math.max(0, budget));
            new CsvFile(file, header, findings).read(builder::add);
            PlaceTable table = builder.build();
            if (table.size() == 0 && !findings.isFaulty()) {
                findings.warning(0, "", "has no places");
            }
            return findings.isFaulty() ? Optional.empty() : Optional.of(table);
        } catch (UnreadableException e) {
            findings.fault(e.row(), "", e.problem());
            return Optional.empty();
        }
    }

    /** Returns whether the rows can be read. Without a needed column, every row would repeat the header's fault. */
    private static boolean isUsable(CsvHeader header, PlaceColumns columns, Findings findings) {
        header.above().forEach(PlacesReader::checkFormat);
        int row = header.row().number();
        columns.warnings().forEach(warning -> findings.warning(row, warning.column(), warning.problem()));
        columns.faults().forEach(fault -> findings.fault(row, fault.column(), fault.problem()));
        boolean matches = ColumnNames.MATCHING.stream().anyMatch(columns::has);
        if (!matches) {
            findings.fault(
                    row, "", "has nothing to match: add one of the columns " + String.join(", ", ColumnNames.MATCHING));
        }
        for (CsvRow above : header.above()) {
            if (columns.place(above.cells(), fault -> {}).isPresent()) {
                findings.fault(above.number(), "", "is a place above the header row: move it below");
            }
        }
        return matches
                && columns.has(ColumnNames.NAME)
                && (columns.has("country")
                        || (columns.has(ColumnNames.LATITUDE) && columns.has(ColumnNames.LONGITUDE)));
    }

    private static void checkFormat(CsvRow title) {
        Matcher format = FORMAT.matcher(title.cells().get(0));
        if (format.matches() && !format.group(1).equals("1")) {
            throw new UnreadableException(
                    title.number(), "the file is of format " + format.group(1) + ", and this release reads format 1");
        }
    }
}
