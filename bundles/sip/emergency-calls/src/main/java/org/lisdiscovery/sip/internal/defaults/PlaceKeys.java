package org.lisdiscovery.sip.internal.defaults;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.pidf.Civic;
import org.lisdiscovery.pidf.Pidf;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.pidf.Position;
import org.lisdiscovery.pidf.Shape;

/**
 * The keys that describe one place, as both PIDs have them. Refusals are logged, so they quote no value.
 *
 * @param prefix what the names of the keys start with
 */
public record PlaceKeys(String prefix, String file, String civic, String latitude, String longitude, int radiusMetres) {
    public static final String FILE = "A PIDF-LO file with the location. It is read when this configuration is applied."
            + " Give either the file, or an address, coordinates or both.";
    public static final String CIVIC = "The street address, as elements of RFC 5139 with semicolons between them, such"
            + " as: country=US; A1=IL; A3=Springfield; RD=Main; STS=St; HNO=12; PC=62701. The country is required.";
    public static final String LATITUDE = "Decimal degrees north in WGS 84; south is negative.";
    public static final String LONGITUDE = "Decimal degrees east in WGS 84; west is negative.";
    public static final String RADIUS = "How far from these coordinates the caller may be. 0 sends a point.";

    private static final int MAX_RADIUS = 1_000_000;
    /** A comma also separates, but only before another element: addresses have commas in them. */
    private static final Pattern SEPARATOR = Pattern.compile("[;\r\n]|,(?=\\s*(?:\\w+\\s*=|;|$))");

    /** Text that is copied from a web page or a word processor brings these along. */
    private static final Pattern OTHER_SPACE = Pattern.compile("\\p{Zs}");

    private static final Pattern INVISIBLE =
            Pattern.compile("[\\x{AD}\\x{200B}\\x{200E}\\x{200F}\\x{202A}-\\x{202E}\\x{2060}\\x{FEFF}]");
    private static final Pattern QUOTED =
            Pattern.compile("^(?:\"(.*)\"|'(.*)'|[\\x{201C}\\x{201E}](.*)[\\x{201C}\\x{201D}])$");

    private static final Pattern DEGREES = Pattern.compile("[+-]?\\d{1,3}(?:[.,]\\d+)?");

    /** Returns the place, or nothing if no key is set. */
    public Optional<DefaultPlace> read() {
        Optional<Civic> address = Settings.optional(prefix + "civic", civic, PlaceKeys::address);
        Optional<Shape> shape = shape();
        if (address.isEmpty() && shape.isEmpty()) {
            return Settings.optional(prefix + "file", file, PlaceKeys::fromFile);
        }
        if (!file.isEmpty()) {
            throw new BadSettingException(prefix + "file", "give either the file, or an address or coordinates");
        }
        return Optional.of((pidfs, provider, now) -> pidfs.write(address, shape, "Default", provider, now));
    }

    @Override
    public String toString() {
        return "the keys of a place";
    }

    private static DefaultPlace fromFile(String name) {
        Pidf document = new Pidfs().read(Path.of(name));
        return (pidfs, provider, now) -> pidfs.asDefault(document, provider, now);
    }

    private Optional<Shape> shape() {
        int radius = Settings.inRange(prefix + "radius.metres", radiusMetres, 0, MAX_RADIUS);
        if (latitude.isEmpty() && longitude.isEmpty() && radius == 0) {
            return Optional.empty();
        }
        Position centre = new Position(degrees("latitude", latitude, 90), degrees("longitude", longitude, 180));
        if (centre.latitude() == 0 && centre.longitude() == 0) {
            throw new BadSettingException(prefix + "latitude", "0, 0 is a placeholder: give the real coordinates");
        }
        return Optional.of(radius == 0 ? new Shape.Point(centre) : new Shape.Circle(centre, radius));
    }

    private double degrees(String key, String typed, int limit) {
        // U+2212 is the minus sign of printed text.
        String text = plain(typed).strip().replace('\u2212', '-');
        if (DEGREES.matcher(text).matches()) {
            double degrees = Double.parseDouble(text.replace(',', '.'));
            if (Math.abs(degrees) <= limit) {
                return degrees;
            }
        }
        throw new BadSettingException(
                prefix + key, "coordinates need it as decimal degrees from -" + limit + " to " + limit);
    }

    private static Civic address(String text) {
        Map<String, String> elements = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        SEPARATOR
                .splitAsStream(plain(text))
                .filter(element -> !element.isBlank())
                .forEach(element -> {
                    String[] halves = element.split("=", -1);
                    if (halves.length != 2) {
                        throw new IllegalArgumentException("element " + (elements.size() + 1)
                                + " is not NAME=VALUE: write the address like country=US; A3=Springfield; RD=Main");
                    }
                    if (elements.put(
                                    halves[0].strip(),
                                    QUOTED.matcher(halves[1].strip()).replaceAll("$1$2$3"))
                            != null) {
                        throw new IllegalArgumentException(
                                "element " + (elements.size() + 1) + " repeats an earlier name");
                    }
                });
        Civic address = Civic.of(elements);
        if (address.get("country").isEmpty()) {
            throw new IllegalArgumentException("the address needs its country, such as country=US");
        }
        return address;
    }

    private static String plain(String text) {
        return INVISIBLE.matcher(OTHER_SPACE.matcher(text).replaceAll(" ")).replaceAll("");
    }
}
