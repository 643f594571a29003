package org.lisdiscovery.pidf;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.lisdiscovery.api.Location;

/**
 * A PIDF-LO document that has at least one location. Immutable; {@link #toString()} hides the location. {@link Pidfs}
 * reads and writes these documents.
 */
public final class Pidf {
    /** RFC 4119 §2.2.2. */
    static final Duration DEFAULT_RETENTION = Duration.ofHours(24);

    private static final int MAX_ADDRESS = 1000;

    /** Controls, line breaks and the overrides of writing direction. Joiners stay: some scripts spell with them. */
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

    private final String xml;
    private final List<Geopriv> locations;

    private Pidf(String xml, List<Geopriv> locations) {
        this.xml = xml;
        this.locations = List.copyOf(locations);
    }

    /** Returns whether this is the root element of a PIDF document. */
    public static boolean isPresence(Element element) {
        return Xml.is(element, Namespaces.PIDF, "presence");
    }

    /**
     * Copies a {@code presence} element, schema-valid or not, out of the document around it.
     *
     * @return nothing if the element is not {@code presence}, or holds no location
     */
    public static Optional<Pidf> of(Element presence) {
        if (!isPresence(presence)) {
            return Optional.empty();
        }
        List<Geopriv> locations = new ArrayList<>();
        for (Geopriv.Holder kind : Geopriv.Holder.values()) {
            for (Element holder : kind.in(presence)) {
                for (Element geopriv : Geopriv.elementsIn(holder)) {
                    Geopriv.read(kind, holder, geopriv).ifPresent(locations::add);
                }
            }
        }
        return locations.isEmpty() ? Optional.empty() : Optional.of(new Pidf(XmlWriter.document(presence), locations));
    }

    /** Returns the document with every element and namespace that it came with. It declares UTF-8. */
    public String xml() {
        return xml;
    }

    /** Returns the document's locations, the preferred one first (RFC 5491 §3, rule 8). */
    public List<Geopriv> locations() {
        return locations;
    }

    /** Returns the street address of the preferred location. */
    public Optional<Civic> civic() {
        return preferred(Geopriv::civic);
    }

    /** Returns the coordinates of the preferred location. */
    public Optional<Shape> shape() {
        return preferred(Geopriv::shape);
    }

    /** Returns when the preferred location was determined. */
    public Optional<Instant> timestamp() {
        return locations.get(0).timestamp();
    }

    /** Returns the earliest retention expiry of the document's locations, which may be in the past. */
    public Instant retainUntil(Instant received) {
        Instant first = Instant.MAX;
        for (Geopriv location : locations) {
            Instant end = location.retentionExpiry()
                    .orElseGet(() -> location.timestamp().orElse(received).plus(DEFAULT_RETENTION));
            first = end.isBefore(first) ? end : first;
        }
        return first;
    }

    /** Returns the address, the coordinates or both on one printable line; empty if neither is recognised. */
    public String summary() {
        Optional<String> coordinates = shape().map(Shape::summary);
        String line = civic().map(address -> shortened(address.summary())
                        + coordinates.map(text -> " (" + text + ")").orElse(""))
                .or(() -> coordinates)
                .orElse("");
        for (int i = 0; i < line.length(); i++) {
            if (line.charAt(i) < ' ' || line.charAt(i) > '~') {
                return UNPRINTABLE.matcher(line).replaceAll(" ");
            }
        }
        return line;
    }

    /** Returns the document as the API's location value. */
    public Location.Value toValue(Instant received) {
        return new Location.Value(xml, summary(), retainUntil(received));
    }

    private static String shortened(String address) {
        return address.codePointCount(0, address.length()) > MAX_ADDRESS
                ? address.substring(0, address.offsetByCodePoints(0, MAX_ADDRESS)) + "..."
                : address;
    }

    /**
     * Looks only in holders of the preferred kind. They describe one place in different ways (RFC 5491 §3, rules 2 and
     * 3), while a holder of another kind may describe another place.
     */
    private <T> Optional<T> preferred(Function<Geopriv, Optional<T>> form) {
        for (Geopriv location : locations) {
            Optional<T> found =
                    location.holder() == locations.get(0).holder() ? form.apply(location) : Optional.empty();
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    @Override
    public String toString() {
        return "a PIDF-LO";
    }
}
