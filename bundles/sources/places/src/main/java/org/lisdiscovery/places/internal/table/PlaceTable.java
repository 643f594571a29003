package org.lisdiscovery.places.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.source.PlaceDirectory.Layout;
import org.lisdiscovery.common.place.PlaceColumns;
import org.lisdiscovery.places.internal.match.MatchColumn;

/**
 * The places of one file, numbered from 0. {@link TableBuilder} fills it; after that it never changes, and any thread may
 * read it. A place is kept as its cells, and is made anew for each lookup.
 */
public final class PlaceTable {
    private static final String SEPARATOR = "\0";

    /** Keys begin with their column's position, and sites with a number that no column has. */
    private static final int SITE_KEY = 127;

    // What the array has for each place.
    private static final int ROW = 0;
    private static final int SITE = 1;
    private static final int DESCRIPTION = 2;
    private static final int MATCHES = 3;
    private static final int FIELDS = 4;

    private final Layout layout;
    private final PlaceColumns columns;
    private final BytePages text = new BytePages();
    private final KeyIndex keys = new KeyIndex();
    private final NetworkIndex networks = new NetworkIndex();
    private final BitSet sitesWithNetworks = new BitSet();
    private int[] places = new int[16 * FIELDS];
    private int size;
    private boolean mailRecipients;

    PlaceTable(Layout layout, PlaceColumns columns) {
        this.layout = layout;
        this.columns = columns;
    }

    public Layout layout() {
        return layout;
    }

    public int size() {
        return size;
    }

    /** Returns about how much of the heap it takes. */
    public long bytes() {
        return text.bytes() + keys.bytes() + networks.bytes() + (long) Integer.BYTES * places.length;
    }

    /** Returns a place's row, as a spreadsheet numbers it. */
    public int row(int place) {
        return places[place * FIELDS + ROW];
    }

    /** Returns the number of the first place of the same site. A place without a site is a site of its own. */
    public int site(int place) {
        return places[place * FIELDS + SITE];
    }

    public boolean siteHasNetworks(int place) {
        return sitesWithNetworks.get(site(place));
    }

    public boolean hasMailRecipients() {
        return mailRecipients;
    }

    public Place place(int place) {
        return columns.place(cells(place, DESCRIPTION), fault -> {}).orElseThrow();
    }

    /** Returns the values that a place has in a column, as they were written. */
    public List<String> values(int place, MatchColumn column) {
        return column.split(cells(place, MATCHES).get(column.position()));
    }

    /** Returns all of a place's cells as one text, to search in. */
    public String text(int place) {
        return text(place, DESCRIPTION) + text(place, MATCHES);
    }

    public Optional<Match> find(InetAddress address) {
        return networks.find(address);
    }

    /** Returns the place that has a {@linkplain MatchColumn#key key}. */
    public OptionalInt find(MatchColumn column, String key) {
        int place = keys.get(key(column.position(), key));
        return place == KeyIndex.ABSENT ? OptionalInt.empty() : OptionalInt.of(place);
    }

    /**
     * Adds a place, and returns its number.
     *
     * @param matches the cells of every {@link MatchColumn}, in their order
     */
    int add(int row, String site, List<String> description, List<String> matches) {
        if (places.length == size * FIELDS) {
            places = Arrays.copyOf(places, 2 * places.length);
        }
        int first =
                site.isEmpty() ? KeyIndex.ABSENT : keys.put(key(SITE_KEY, site.toLowerCase(Locale.ROOT)), size, false);
        places[size * FIELDS + ROW] = row;
        places[size * FIELDS + SITE] = first == KeyIndex.ABSENT ? size : first;
        places[size * FIELDS + DESCRIPTION] =
                text.add(String.join(SEPARATOR, description).getBytes(UTF_8));
        places[size * FIELDS + MATCHES] =
                text.add(String.join(SEPARATOR, matches).getBytes(UTF_8));
        return size++;
    }

    /** Gives a key to a place, unless an earlier place has it. Returns the place that has it now. */
    int claim(MatchColumn column, String key, int place) {
        int earlier = keys.put(key(column.position(), key), place, false);
        return earlier == KeyIndex.ABSENT ? place : earlier;
    }

    NetworkIndex networks() {
        return networks;
    }

    void markSiteHasNetworks(int place) {
        sitesWithNetworks.set(site(place));
    }

    void noteRecipients(Place place) {
        mailRecipients |= place.recipients().stream().anyMatch(uri -> "mailto".equalsIgnoreCase(uri.getScheme()));
    }

    int entries() {
        return keys.size() + networks.size();
    }

    private List<String> cells(int place, int field) {
        return Arrays.asList(text(place, field).split(SEPARATOR, -1));
    }

    private String text(int place, int field) {
        return new String(text.get(places[place * FIELDS + field]), UTF_8);
    }

    private static byte[] key(int kind, String key) {
        return ((char) kind + key).getBytes(UTF_8);
    }

    /**
     * A place that was found.
     *
     * @param reason what matched, in words that tell nothing of where the place is
     */
    public record Match(int place, String reason) {}
}
