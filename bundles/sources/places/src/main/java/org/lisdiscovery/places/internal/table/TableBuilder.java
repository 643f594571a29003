package org.lisdiscovery.places.internal.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.source.PlaceDirectory.Layout;
import org.lisdiscovery.common.place.CellDamage;
import org.lisdiscovery.common.place.CellText;
import org.lisdiscovery.common.place.ColumnNames;
import org.lisdiscovery.common.place.PlaceColumns;
import org.lisdiscovery.places.Findings;
import org.lisdiscovery.places.internal.csv.CsvRow;
import org.lisdiscovery.places.internal.csv.UnreadableException;
import org.lisdiscovery.places.internal.match.AddressRange;
import org.lisdiscovery.places.internal.match.MatchColumn;

/** Fills a table row by row. A faulty row is added too, so that its clashes with other rows are found at once. */
public final class TableBuilder {
    private static final int MAX_ENTRIES = 6_000_000;
    private static final List<MatchColumn> MATCH_COLUMNS = List.of(MatchColumn.values());

    private final PlaceColumns columns;
    private final Findings findings;
    private final long heapBudget;
    private final PlaceTable table;
    private final NetworkNesting nesting;
    private final PlaceAdvice advice;
    private final BitSet describing = new BitSet();
    private final BitSet untitled = new BitSet();

    /** Takes the header row's cells, and how many bytes of the heap the reading may use. */
    public TableBuilder(Layout layout, PlaceColumns columns, Findings findings, long heapBudget) {
        List<String> headers = layout.headers();
        this.columns = columns;
        this.findings = findings;
        this.heapBudget = heapBudget;
        table = new PlaceTable(layout, columns);
        nesting = new NetworkNesting(table, columns.header(ColumnNames.NETWORKS), findings);
        advice = new PlaceAdvice(table, columns, findings);
        for (int i = 0; i < headers.size(); i++) {
            untitled.set(i, CellText.plain(headers.get(i)).isEmpty());
            describing.set(
                    i,
                    ColumnNames.of(headers.get(i))
                            .filter(name -> !ColumnNames.MATCHING.contains(name))
                            .isPresent());
        }
    }

    public void add(CsvRow row) {
        Optional<Place> read =
                columns.place(row.cells(), fault -> findings.fault(row.number(), fault.column(), fault.problem()));
        List<String> matches = new ArrayList<>();
        MATCH_COLUMNS.forEach(column -> matches.add(columns.cell(row.cells(), column.header())));
        int place = table.add(row.number(), read.flatMap(Place::site).orElse(""), description(row), matches);
        int values = 0;
        for (MatchColumn column : MATCH_COLUMNS) {
            values += addCell(place, column, matches.get(column.position()));
        }
        if (values == 0) {
            MatchColumn first = Stream.of(MatchColumn.values())
                    .filter(column -> columns.has(column.header()))
                    .findFirst()
                    .orElseThrow();
            findings.fault(
                    row.number(),
                    columns.header(first.header()),
                    "the row has nothing to match: give a network, switch port, access point, switch, MAC or user");
        }
        read.ifPresent(table::noteRecipients);
        read.ifPresent(good -> advice.consider(place, good));
        checkLimits();
    }

    public PlaceTable build() {
        nesting.index(this::checkLimits);
        advice.conclude();
        return table;
    }

    private List<String> description(CsvRow row) {
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < row.cells().size(); i++) {
            String cell = row.cells().get(i);
            if (i < describing.length()) {
                kept.add(describing.get(i) ? cell : "");
            }
            if (untitled.get(i) && !CellText.plain(cell).isEmpty()) {
                untitled.clear(i);
                findings.warning(row.number(), CsvRow.letters(i), "has no header, and is kept out");
            }
        }
        return kept;
    }

    /** Returns how many values the cell has. */
    private int addCell(int place, MatchColumn column, String cell) {
        List<String> values = column.split(cell);
        for (int i = 0; i < values.size(); i++) {
            try {
                CellDamage.checkText(values.get(i));
                addValue(place, column, values.get(i));
            } catch (IllegalArgumentException e) {
                String which = values.size() == 1 ? "" : "value " + (i + 1) + ": ";
                findings.fault(table.row(place), columns.header(column.header()), which + e.getMessage());
            }
        }
        return values.size();
    }

    private void addValue(int place, MatchColumn column, String value) {
        if (column == MatchColumn.NETWORKS) {
            nesting.add(AddressRange.parse(value), place);
            table.markSiteHasNetworks(place);
            advice.consider(place, column, value);
            return;
        }
        String key = column.key(value);
        int owner = key.isEmpty() ? place : table.claim(column, key, place);
        if (owner != place) {
            throw new IllegalArgumentException("row " + table.row(owner) + " has the same " + column.noun());
        }
        advice.consider(place, column, key);
    }

    private void checkLimits() {
        if (table.entries() + nesting.waiting() > MAX_ENTRIES) {
            throw new UnreadableException(
                    0,
                    "has more than 6,000,000 values and sites, which is the limit; a range counts once for each network"
                            + " that it is made of");
        }
        // Running out of memory would end the process, and the calls with it.
        if (table.bytes() + nesting.bytes() > heapBudget) {
            throw new UnreadableException(
                    0,
                    "needs more than the " + (heapBudget >> 20) + " MiB of the heap that it may have: give Java more,"
                            + " as with LIS_JAVA_OPTS=-Xmx2g");
        }
    }
}
