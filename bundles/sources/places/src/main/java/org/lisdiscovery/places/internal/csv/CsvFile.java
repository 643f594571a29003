package org.lisdiscovery.places.internal.csv;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.lisdiscovery.common.place.CellText;
import org.lisdiscovery.places.Findings;

/** Reads the rows under a header, one at a time, and reports those whose cells may have slipped. */
public final class CsvFile {
    private static final int MAX_ROW_LENGTH = 1_000_000;
    private static final int MAX_WIDE_ROWS = 10_000;
    private static final String TOO_WIDE = "has more cells than the header row, so they may have slipped: put a"
            + " cell that holds the separator in quotation marks";

    private final Path file;
    private final CsvHeader header;
    private final Findings findings;
    private final CodePageCheck codePage;
    private final List<Integer> wideRows = new ArrayList<>();
    private int firstWidth;
    private boolean sameWidth = true;
    private int shortRows;
    private int lastShortRow;
    private int lastRow;

    public CsvFile(Path file, CsvHeader header, Findings findings) {
        this.file = file;
        this.header = header;
        this.findings = findings;
        this.codePage = new CodePageCheck(header.row(), findings);
    }

    /** Finds the header row, by the headers that the caller knows. */
    public static Optional<CsvHeader> header(Path file, Predicate<String> isKnown) {
        try (Reader text = new DecodingReader(Files.newInputStream(file))) {
            return CsvHeader.find(text, isKnown);
        } catch (IOException e) {
            throw FileScan.unreadable(e);
        }
    }

    /**
     * Hands on each row that is not empty, a comment or the header again. Call it once.
     *
     * @throws UnreadableException if the rows cannot be told apart
     */
    public void read(Consumer<CsvRow> rows) {
        try (DecodingReader text = new DecodingReader(Files.newInputStream(file));
                CSVParser parser = CSVParser.parse(text, CsvHeader.format(header.separator()))) {
            parse(text, parser, rows);
            finish(text.endsLine());
        } catch (IOException e) {
            throw FileScan.unreadable(e);
        }
    }

    private void parse(DecodingReader text, CSVParser parser, Consumer<CsvRow> rows) throws IOException {
        int number = -header.hiddenRows();
        try {
            text.allow(MAX_ROW_LENGTH);
            for (CSVRecord next : parser) {
                CsvRow row = new CsvRow(++number, Arrays.asList(next.values()));
                lastRow = number;
                if (isData(row) && fits(row)) {
                    if (text.hasGuessed()) {
                        codePage.check(row);
                    }
                    rows.accept(row);
                }
                text.allow(MAX_ROW_LENGTH);
            }
        } catch (UncheckedIOException e) {
            if (text.isOverLimit()) {
                throw new UnreadableException(
                        number + 1, "has more than 1,000,000 characters: is a quotation mark not closed?");
            }
            if (e.getCause() instanceof CSVException) {
                throw new UnreadableException(
                        number + 1,
                        "has a quotation mark that is not closed at the end of its cell, so the rest of the file"
                                + " cannot be read; within a quoted cell, write \"\" for \"");
            }
            throw e.getCause();
        }
    }

    private boolean isData(CsvRow row) {
        if (row.number() <= header.row().number() || row.isEmptyFrom(0)) {
            return false;
        }
        String first = CellText.plain(row.cells().get(0));
        return !(first.startsWith("#") && row.isEmptyFrom(1))
                && !row.cells().equals(header.row().cells());
    }

    private boolean fits(CsvRow row) {
        int width = row.cells().size();
        int wanted = header.row().cells().size();
        if (!row.isEmptyFrom(wanted)) {
            findings.fault(row.number(), "", TOO_WIDE);
            return false;
        }
        firstWidth = firstWidth == 0 ? width : firstWidth;
        sameWidth &= width == firstWidth;
        if (width > wanted && wideRows.size() < MAX_WIDE_ROWS) {
            wideRows.add(row.number());
        } else if (width < wanted && !header.row().isEmptyFrom(width)) {
            shortRows++;
            lastShortRow = row.number();
            findings.warning(row.number(), "", "has fewer cells than the header row; the last ones count as empty");
        }
        return true;
    }

    private void finish(boolean endsLine) {
        // Some programs end every row with a separator. On only some rows, it is the sign of a slip.
        if (!sameWidth) {
            wideRows.forEach(row -> findings.fault(row, "", TOO_WIDE));
        } else if (!wideRows.isEmpty()) {
            findings.warning(wideRows.get(0), "", "has more cells than the header row, as has every row below");
        }
        if (shortRows == 1 && lastShortRow == lastRow && !endsLine) {
            findings.fault(lastRow, "", "ends before its last cell, and without a line break: the file seems cut off");
        }
    }
}
