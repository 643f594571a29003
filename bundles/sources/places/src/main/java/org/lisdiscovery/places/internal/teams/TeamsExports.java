package org.lisdiscovery.places.internal.teams;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.place.CellText;
import org.lisdiscovery.places.Findings;
import org.lisdiscovery.places.internal.csv.CsvFile;
import org.lisdiscovery.places.internal.csv.CsvHeader;
import org.lisdiscovery.places.internal.csv.CsvRow;
import org.lisdiscovery.places.internal.csv.FileScan;
import org.lisdiscovery.places.internal.csv.UnreadableException;

/** The rows of all exports in a directory. */
public final class TeamsExports {
    /** These rows are held as maps, which take far more memory than those of a places file. */
    private static final int MAX_ROWS = 200_000;

    private final Map<ExportKind, List<ExportRow>> rows = new EnumMap<>(ExportKind.class);
    private final Map<Path, Findings> findings = new LinkedHashMap<>();
    private int count;

    public TeamsExports(Path directory) {
        if (!Files.isDirectory(directory)) {
            findings(directory)
                    .fault(
                            0,
                            "",
                            Files.exists(directory) ? "is a file; name the directory that holds it" : "does not exist");
            return;
        }
        try (Stream<Path> files = Files.list(directory)) {
            files.filter(file -> String.valueOf(file.getFileName()).matches("(?i)[^.~].*\\.(?:csv|tsv|txt|xlsx?|ods)"))
                    .sorted()
                    .forEach(this::read);
        } catch (IOException e) {
            findings(directory).fault(0, "", "cannot be read: " + Failures.describe(e));
        }
        if (!rows.containsKey(ExportKind.LOCATIONS)) {
            findings(directory)
                    .fault(0, "", "has no export of Get-CsOnlineLisLocation, with LocationId and CountryOrRegion");
        }
    }

    public List<ExportRow> rows(ExportKind kind) {
        return rows.getOrDefault(kind, List.of());
    }

    /** Returns the findings of each file, and of the directory itself. */
    public Map<Path, Findings> findings() {
        return findings;
    }

    private Findings findings(Path file) {
        return findings.computeIfAbsent(file, none -> new Findings());
    }

    private void read(Path file) {
        try {
            FileScan.checksum(file);
            Optional<CsvHeader> header = CsvFile.header(file, ExportKind::isKnown);
            List<String> names = header.stream()
                    .flatMap(found -> found.row().cells().stream())
                    .map(ExportRow::spelling)
                    .toList();
            Optional<ExportKind> kind = ExportKind.of(names);
            if (kind.isPresent()) {
                List<ExportRow> kept = rows.computeIfAbsent(kind.get(), none -> new ArrayList<>());
                new CsvFile(file, header.orElseThrow(), findings(file)).read(row -> kept.add(named(row, names, file)));
            } else if (file.toFile().length() > 8) {
                // A cmdlet without results leaves an empty file, or only a byte-order mark.
                findings(file).warning(0, "", "is left out: it has not the columns of any export that is read");
            }
        } catch (UnreadableException e) {
            findings(file).fault(e.row(), "", e.problem());
        }
    }

    private ExportRow named(CsvRow row, List<String> names, Path file) {
        if (++count > MAX_ROWS) {
            throw new UnreadableException(row.number(), "the exports have more than 200,000 rows, which is the limit");
        }
        Map<String, String> cells = new HashMap<>();
        for (int i = 0; i < Math.min(names.size(), row.cells().size()); i++) {
            String text = CellText.plain(row.cells().get(i));
            if (!text.isEmpty()) {
                cells.putIfAbsent(names.get(i), text);
            }
        }
        return new ExportRow(row.number(), cells, findings(file));
    }
}
