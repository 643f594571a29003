package org.lisdiscovery.pidf;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers in GML's {@code pos}, {@code posList} and {@code coordinates}. */
final class Coordinates {
    static final List<String> ELEMENTS = List.of("pos", "posList", "coordinates");

    private static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

    /** Degrees, minutes and seconds with a hemisphere, as in RFC 4119 §2.3. Only the last part has a fraction. */
    private static final Pattern SEXAGESIMAL =
            Pattern.compile("(\\d{1,3}(?::[0-5]?\\d){0,2}(?:\\.\\d++)?)([NSEW])", Pattern.CASE_INSENSITIVE);

    private static final Pattern SEPARATOR = Pattern.compile(" ?, ?| ");

    /** A comma between two whole numbers may be a decimal comma. */
    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<![\\d.:])\\d++,\\d++(?![.:])");

    private Coordinates() {}

    /** Returns the text of each coordinate, or throws a {@link BadDocumentException} if a comma is ambiguous. */
    static List<String> split(Element element) {
        String text = Xml.text(element);
        if (element.localName().equals("coordinates")) {
            // GML 3.1.1 lets this element declare its own separators.
            String decimal = Xml.attribute(element, "decimal").orElse(".");
            text = Xml.collapse(text.replace(decimal, ".")
                    .replace(Xml.attribute(element, "cs").orElse(","), " ")
                    .replace(Xml.attribute(element, "ts").orElse(" "), " "));
        }
        if (text.indexOf(',') < 0) {
            return List.of(text.split(" ", -1));
        }
        if (DECIMAL_COMMA.matcher(text).find()) {
            throw new BadDocumentException("a comma may be a separator or a decimal comma");
        }
        return List.of(SEPARATOR.split(text, -1));
    }

    /** Reads two or three coordinates. The latitude comes first, unless the hemispheres say otherwise. */
    static Position position(List<String> texts) {
        if (texts.size() != 2 && texts.size() != 3) {
            throw new BadDocumentException("a position has two or three coordinates");
        }
        int latitude = hasHemisphere(texts.get(0), "EW") && hasHemisphere(texts.get(1), "NS") ? 1 : 0;
        return new Position(
                degrees(texts.get(latitude), "NS"),
                degrees(texts.get(1 - latitude), "EW"),
                texts.size() == 3 ? OptionalDouble.of(number(texts.get(2))) : OptionalDouble.empty());
    }

    /** Cuts a list into positions of this many coordinates each. */
    static List<Position> positions(List<String> texts, int dimensions) {
        List<Position> positions = new ArrayList<>();
        if (texts.size() % dimensions != 0) {
            throw new BadDocumentException("the last position is incomplete");
        }
        for (int i = 0; i < texts.size(); i += dimensions) {
            positions.add(position(texts.subList(i, i + dimensions)));
        }
        return positions;
    }

    static double number(String text) {
        double number = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(number)) {
            throw new BadDocumentException("a value is no number");
        }
        return number;
    }

    private static boolean hasHemisphere(String text, String letters) {
        return !text.isEmpty() && letters.indexOf(Character.toUpperCase(text.charAt(text.length() - 1))) >= 0;
    }

    /** Reads an angle. {@code letters} names the positive and then the negative hemisphere, such as "NS". */
    private static double degrees(String text, String letters) {
        if (!hasHemisphere(text, letters)) {
            return number(text);
        }
        Matcher angle = SEXAGESIMAL.matcher(text);
        if (!angle.matches()) {
            throw new BadDocumentException("a value is no angle");
        }
        double degrees = 0;
        double perDegree = 1;
        for (String part : angle.group(1).split(":", -1)) {
            degrees += number(part) / perDegree;
            perDegree *= 60;
        }
        // Seven decimals are a centimetre.
        double rounded = Math.rint(degrees * 1e7) / 1e7;
        return letters.startsWith(angle.group(2).toUpperCase(Locale.ROOT)) ? rounded : -rounded;
    }
}
