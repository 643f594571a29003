package org.lisdiscovery.common.place;

import static org.lisdiscovery.common.place.ColumnNames.CALLBACK;
import static org.lisdiscovery.common.place.ColumnNames.LATITUDE;
import static org.lisdiscovery.common.place.ColumnNames.LOCATION_ID;
import static org.lisdiscovery.common.place.ColumnNames.LONGITUDE;
import static org.lisdiscovery.common.place.ColumnNames.NAME;
import static org.lisdiscovery.common.place.ColumnNames.NOTIFY;
import static org.lisdiscovery.common.place.ColumnNames.RADIUS;
import static org.lisdiscovery.common.place.ColumnNames.SITE;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.GeoShape;
import org.lisdiscovery.api.Place;

/** Turns the rows under one header row into places. Immutable. */
public final class PlaceColumns {
    private static final String COUNTRY = ColumnNames.of(CivicElement.COUNTRY);

    private final List<String> headers;
    private final Map<String, Integer> positions = new HashMap<>();
    private final Map<CivicElement, String> address = new EnumMap<>(CivicElement.class);
    private final List<ColumnFault> faults = new ArrayList<>();
    private final List<ColumnFault> warnings = new ArrayList<>();

    /** Reads a header row, or the column labels of a result set. An empty header is passed over. */
    public PlaceColumns(List<String> written) {
        headers = written.stream().map(CellText::plain).toList();
        for (int i = 0; i < headers.size(); i++) {
            if (!headers.get(i).isEmpty()) {
                add(headers.get(i), i);
            }
        }
        for (CivicElement element : CivicElement.values()) {
            if (has(ColumnNames.of(element))) {
                address.put(element, ColumnNames.of(element));
            }
        }
        if (!has(NAME)) {
            faults.add(new ColumnFault(NAME, "is missing: every place needs a name"));
        }
        if (!has(COUNTRY) && !(has(LATITUDE) && has(LONGITUDE))) {
            faults.add(new ColumnFault(
                    COUNTRY, "is missing: a place needs an address with its country, or latitude and longitude"));
        }
    }

    /** Returns what makes the header row unusable: a column that is missing, or given twice. */
    public List<ColumnFault> faults() {
        return List.copyOf(faults);
    }

    /** Returns the unknown columns, which are kept out, each with the nearest real one. */
    public List<ColumnFault> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns whether the header row has a column of {@link ColumnNames}. */
    public boolean has(String column) {
        return positions.containsKey(column);
    }

    /** Returns a column's header as it was written, for a message. */
    public String header(String column) {
        Integer position = positions.get(column);
        return position == null ? column : headers.get(position);
    }

    /** Returns a row's cell in a column of {@link ColumnNames} as it was written; empty if there is none. */
    public String cell(List<String> cells, String column) {
        Integer position = positions.get(column);
        return position == null || position >= cells.size() ? "" : cells.get(position);
    }

    /**
     * Reads one row. Its {@link ColumnNames#MATCHING} columns are left to the caller.
     *
     * @param cells in the order of the headers; SQL's NULL is an empty string
     * @param faults is told of every faulty cell
     * @return the place, or nothing if a cell is faulty
     */
    public Optional<Place> place(List<String> cells, Consumer<ColumnFault> faults) {
        return new RowReading(cells, faults).place();
    }

    private void add(String header, int position) {
        Optional<String> column = ColumnNames.of(header);
        if (column.isEmpty()) {
            warnings.add(new ColumnFault(
                    header, "is unknown, and is kept out; the nearest is '" + ColumnNames.nearest(header) + "'"));
        } else if (positions.putIfAbsent(column.get(), position) != null) {
            faults.add(new ColumnFault(
                    header, "means the same as the earlier column '" + header(column.get()) + "': remove one"));
        }
    }

    /** The reading of one row, which goes on after a fault so that all are found. */
    private final class RowReading {
        private final List<String> cells;
        private final Consumer<ColumnFault> listener;
        private Place.Builder place = Place.builder("unnamed");
        private boolean faulty;
        private double latitude = Double.NaN;
        private double longitude = Double.NaN;
        private double radius;

        RowReading(List<String> cells, Consumer<ColumnFault> listener) {
            this.cells = cells;
            this.listener = listener;
        }

        Optional<Place> place() {
            if (!read(NAME, text -> place = Place.builder(text))) {
                fault(NAME, "is empty: every place needs a name");
            }
            read(SITE, place::site);
            boolean hasAddress = readAddress();
            if (!readShape() && !hasAddress) {
                fault(has(COUNTRY) ? COUNTRY : LATITUDE, "is empty: a place needs an address or coordinates");
            }
            read(CALLBACK, text -> place.callback(CellValues.phoneNumber(text)));
            read(LOCATION_ID, text -> {
                CellDamage.checkWholeCode(text);
                place.locationId(text);
            });
            read(NOTIFY, text -> place.recipients(CellValues.recipients(text)));
            return faulty ? Optional.empty() : Optional.of(place.build());
        }

        private boolean readAddress() {
            String country = CellText.plain(cell(cells, COUNTRY)).toUpperCase(Locale.ROOT);
            boolean any = false;
            for (Map.Entry<CivicElement, String> column : address.entrySet()) {
                CivicElement element = column.getKey();
                any |= read(column.getValue(), text -> place.civic(element, checked(element, text, country)));
            }
            if (any && country.isEmpty()) {
                fault(COUNTRY, (has(COUNTRY) ? "is empty" : "is missing") + ": an address needs it, such as US");
            }
            return any;
        }

        private boolean readShape() {
            boolean hasLatitude = read(LATITUDE, text -> latitude = CellValues.degrees(text, 90));
            boolean hasLongitude = read(LONGITUDE, text -> longitude = CellValues.degrees(text, 180));
            read(RADIUS, text -> radius = CellValues.metres(text));
            if (hasLatitude != hasLongitude) {
                fault(hasLatitude ? LONGITUDE : LATITUDE, "is empty: give both latitude and longitude, or neither");
            } else if (!hasLatitude && radius > 0) {
                fault(RADIUS, "needs latitude and longitude");
            } else if (latitude == 0 && longitude == 0) {
                fault(LATITUDE, "0, 0 stands for a missing position: give the real one, or leave both cells empty");
            } else if (!Double.isNaN(latitude + longitude)) {
                GeoShape.Point centre = new GeoShape.Point(latitude, longitude);
                place.shape(radius > 0 ? new GeoShape.Circle(centre, radius) : centre);
            }
            return hasLatitude || hasLongitude;
        }

        /** Hands a cell to its reader, and returns whether it holds anything. */
        private boolean read(String column, Consumer<String> reader) {
            String cell = cell(cells, column);
            String text = CellText.plain(cell);
            if (text.isEmpty()) {
                return false;
            }
            try {
                CellDamage.checkText(text);
                reader.accept(text);
            } catch (IllegalArgumentException e) {
                fault(column, String.valueOf(e.getMessage()));
            }
            return true;
        }

        private void fault(String column, String problem) {
            faulty = true;
            listener.accept(new ColumnFault(header(column), problem));
        }

        private static String checked(CivicElement element, String text, String country) {
            switch (element) {
                case COUNTRY -> CellValues.checkCountry(country);
                case PC -> CellDamage.checkPostcode(text, country);
                case HNO, POBOX, ADDCODE -> CellDamage.checkWholeCode(text);
                case BLD, FLR, UNIT, ROOM, SEAT, PN, HNS -> CellDamage.checkCode(text);
                default -> {}
            }
            return text;
        }
    }
}
