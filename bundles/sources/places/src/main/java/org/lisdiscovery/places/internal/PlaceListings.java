package org.lisdiscovery.places.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lisdiscovery.api.GeoShape;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.source.PlaceDirectory.Listing;
import org.lisdiscovery.pidf.Civic;
import org.lisdiscovery.places.internal.match.MatchColumn;
import org.lisdiscovery.places.internal.table.PlaceTable;

/** A table's places for people. */
public final class PlaceListings {
    /** The words that a listing has and the cells have not. */
    private static final String LABELS =
            "network switch port access point mac address user milepost pole building floor unit room seat po box code";

    private PlaceListings() {}

    static List<Listing> list(PlaceTable table, String search, int offset, int limit) {
        String wanted = search.strip().toLowerCase(Locale.ROOT);
        IntStream all = IntStream.range(0, table.size());
        if (wanted.isEmpty()) {
            return all.skip(offset)
                    .limit(limit)
                    .mapToObj(place -> of(table, place))
                    .toList();
        }
        // Making a listing is the slow part, so the cells are searched first.
        List<String> words = Stream.of(wanted.split("[^\\p{L}\\p{N}]+", -1))
                .filter(word -> !LABELS.contains(word))
                .toList();
        return all.filter(place -> words.stream().allMatch(table.text(place).toLowerCase(Locale.ROOT)::contains))
                .mapToObj(place -> of(table, place))
                .filter(listing -> contains(listing, wanted))
                .skip(offset)
                .limit(limit)
                .toList();
    }

    public static Listing of(PlaceTable table, int number) {
        List<String> matches = new ArrayList<>();
        for (MatchColumn column : MatchColumn.values()) {
            table.values(number, column).forEach(value -> matches.add(column.noun() + " " + value));
        }
        Place place = table.place(number);
        return new Listing(table.row(number), place.name(), place.site().orElse(""), matches, summary(place));
    }

    private static boolean contains(Listing listing, String wanted) {
        return Stream.concat(Stream.of(listing.name(), listing.site(), listing.summary()), listing.matches().stream())
                .anyMatch(text -> text.toLowerCase(Locale.ROOT).contains(wanted));
    }

    private static String summary(Place place) {
        if (place.civic().isEmpty()) {
            GeoShape shape = place.shape().orElseThrow();
            GeoShape.Point point = shape instanceof GeoShape.Circle circle ? circle.centre() : (GeoShape.Point) shape;
            return point.latitude() + ", " + point.longitude();
        }
        Map<String, String> elements = new HashMap<>();
        place.civic().forEach((element, value) -> elements.put(element.name(), value));
        return Civic.of(elements).summary();
    }
}
