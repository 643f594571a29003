package org.lisdiscovery.places.internal.teams;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.lisdiscovery.common.place.ColumnNames;
import org.lisdiscovery.common.place.PlaceColumns;
import org.lisdiscovery.places.internal.match.MatchColumn;

/** A location of Teams with the values that lead to it, which together make a row of a places file. */
public final class TeamsLocation {
    private static final List<MatchColumn> MATCHES =
            List.of(MatchColumn.NETWORKS, MatchColumn.SWITCH_PORTS, MatchColumn.ACCESS_POINTS, MatchColumn.SWITCHES);
    private static final List<Copied> COPIED = List.of(
            new Copied("country", "CountryOrRegion"),
            new Copied("state", "StateOrProvince"),
            new Copied("county", "CountyOrDistrict"),
            new Copied("city", "City"),
            new Copied("PRD", "PreDirectional"),
            new Copied("street", "StreetName"),
            new Copied("STS", "StreetSuffix"),
            new Copied("POD", "PostDirectional"),
            new Copied("number", "HouseNumber"),
            new Copied("HNS", "HouseNumberSuffix"),
            new Copied("postcode", "PostalCode"),
            new Copied("details", "Location"),
            new Copied("company", "CompanyName"),
            new Copied(ColumnNames.LATITUDE, "Latitude"),
            new Copied(ColumnNames.LONGITUDE, "Longitude"),
            new Copied(ColumnNames.CALLBACK, "Elin"));

    /** The header row of the places file. */
    public static final List<String> HEADERS = Stream.of(
                    Stream.of(ColumnNames.NAME, ColumnNames.SITE),
                    MATCHES.stream().map(MatchColumn::header),
                    COPIED.stream().map(Copied::ours))
            .flatMap(part -> part)
            .toList();

    private static final PlaceColumns COLUMNS = new PlaceColumns(HEADERS);

    private final ExportRow row;
    private final Map<MatchColumn, Set<String>> values = new EnumMap<>(MatchColumn.class);

    public TeamsLocation(ExportRow row) {
        this.row = row;
    }

    public ExportRow row() {
        return row;
    }

    public void add(MatchColumn column, String value) {
        values.computeIfAbsent(column, none -> new LinkedHashSet<>()).add(value);
    }

    public boolean isMatched() {
        return !values.isEmpty();
    }

    /** Reports what the reader of a places file would refuse, under the export's own column names. */
    public void check() {
        COLUMNS.place(
                cells(),
                fault -> row.fault(
                        COPIED.stream()
                                .filter(column -> column.ours.equals(fault.column()))
                                .map(Copied::theirs)
                                .findFirst()
                                .orElse("Description"),
                        fault.problem()));
    }

    /** Returns the cells under {@link #HEADERS}. Teams has no sites, so each street address becomes one. */
    public List<String> cells() {
        String street = row.join(
                " ",
                "HouseNumber",
                "HouseNumberSuffix",
                "PreDirectional",
                "StreetName",
                "StreetSuffix",
                "PostDirectional");
        String site = street.isEmpty()
                ? ""
                : street + ", " + row.join(" ", "City", "StateOrProvince", "PostalCode", "CountryOrRegion");
        String building = Stream.of(row.get("Description"), street, row.get("CompanyName"), row.get("LocationId"))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
        List<String> cells = new ArrayList<>();
        cells.add(row.get("Location").isEmpty() ? building : building + ", " + row.get("Location"));
        cells.add(site);
        MATCHES.forEach(column -> cells.add(cell(column)));
        // Teams stores a missing position as 0, 0.
        boolean unplaced = row.join(" ", "Latitude", "Longitude").matches("[0.,Ee+ ]*");
        for (Copied column : COPIED) {
            boolean coordinate = column.ours.equals(ColumnNames.LATITUDE) || column.ours.equals(ColumnNames.LONGITUDE);
            String cell = row.get(column.theirs);
            cells.add(!coordinate ? cell : unplaced ? "" : cell.replace(',', '.'));
        }
        return cells;
    }

    /** A lone switch's name with a space needs a separator after it, or it would count as two names. */
    private String cell(MatchColumn column) {
        String cell = String.join(", ", values.getOrDefault(column, Set.of()));
        return column == MatchColumn.SWITCHES && cell.contains(" ") && !cell.contains(",") ? cell + "," : cell;
    }

    private record Copied(String ours, String theirs) {}
}
