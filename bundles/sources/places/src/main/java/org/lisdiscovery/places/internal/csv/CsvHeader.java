package org.lisdiscovery.places.internal.csv;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Where a file's header row is, and which separator it uses.
 *
 * @param above the rows before it, such as a title
 * @param hiddenRows 1 if the file begins with Excel's {@code sep=} line, which Excel does not show
 */
public record CsvHeader(CsvRow row, List<CsvRow> above, char separator, int hiddenRows) {
    private static final int SEARCHED_CHARACTERS = 1 << 16;
    private static final int SEARCHED_ROWS = 100;
    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[,;\\t ]*[\\r\\n]");

    /** Finds the row near the start that has the most known headers, under any usual separator. */
    static Optional<CsvHeader> find(Reader file, Predicate<String> isKnown) throws IOException {
        StringBuilder start = new StringBuilder();
        char[] buffer = new char[4096];
        for (int length; start.length() < SEARCHED_CHARACTERS && (length = file.read(buffer)) >= 0; ) {
            start.append(buffer, 0, length);
        }
        Matcher declaration = DECLARATION.matcher(start);
        int hidden = declaration.lookingAt() ? 1 : 0;
        String separators = (hidden == 1 ? declaration.group(1) : "") + ",;\t|";
        CsvHeader best = null;
        long mostKnown = 0;
        for (int choice = 0; choice < separators.length(); choice++) {
            char separator = separators.charAt(choice);
            List<CsvRow> rows = firstRows(start.toString(), separator, hidden);
            for (int i = 0; i < rows.size(); i++) {
                long known =
                        rows.get(i).cells().stream().distinct().filter(isKnown).count();
                if (known > mostKnown) {
                    mostKnown = known;
                    best = new CsvHeader(rows.get(i), rows.subList(0, i), separator, hidden);
                }
            }
        }
        return Optional.ofNullable(best);
    }

    static CSVFormat format(char separator) {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    private static List<CsvRow> firstRows(String start, char separator, int hidden) throws IOException {
        List<CsvRow> rows = new ArrayList<>();
        // Lenient, since the text is cut off anywhere. The reading proper reports the faults.
        CSVFormat lenient = format(separator)
                .builder()
                .setTrailingData(true)
                .setLenientEof(true)
                .get();
        try (CSVParser parser = CSVParser.parse(start, lenient)) {
            for (CSVRecord next : parser) {
                rows.add(new CsvRow((int) next.getRecordNumber() - hidden, List.of(next.values())));
                if (rows.size() == SEARCHED_ROWS) {
                    break;
                }
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        return rows;
    }
}
