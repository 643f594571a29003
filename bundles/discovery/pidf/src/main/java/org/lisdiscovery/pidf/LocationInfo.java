package org.lisdiscovery.pidf;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Separates the real locations in {@code location-info} from the placeholders that a device or a LIS sends when it has
 * none. An unknown form counts as a location if it has content, since the answering point may be able to read it.
 */
final class LocationInfo {
    /**
     * Elements that are not locations: the qualifiers of RFC 7459 and RFC 5962, and misplaced parts of {@code geopriv}.
     */
    private static final Set<String> QUALIFIERS =
            Set.of("confidence", "Dynamic", "method", "usage-rules", "provided-by");

    private static final Set<String> PLACEHOLDERS = Set.of("n/a", "unknown", "none", "null", "undefined");

    private LocationInfo() {}

    /** Returns the elements that say where somebody is. */
    static List<Element> locationsIn(Element geopriv) {
        List<Element> locations = new ArrayList<>();
        for (Element info : Xml.children(geopriv, Namespaces.GEOPRIV, "location-info")) {
            for (Element child : Xml.children(info)) {
                if (isLocation(child)) {
                    locations.add(child);
                }
            }
        }
        return locations;
    }

    private static boolean isLocation(Element element) {
        if (QUALIFIERS.contains(element.localName())) {
            return false;
        }
        if (element.localName().equals("civicAddress")) {
            return hasContent(element, false);
        }
        List<Element> positions = new ArrayList<>();
        collectPositions(element, positions);
        if (positions.isEmpty()) {
            return !ShapeReader.isGeometry(element) && hasContent(element, true);
        }
        return positions.stream().anyMatch(LocationInfo::isPlace);
    }

    private static void collectPositions(Element element, List<Element> positions) {
        if (Coordinates.ELEMENTS.contains(element.localName())) {
            positions.add(element);
        } else {
            Xml.children(element).forEach(child -> collectPositions(child, positions));
        }
    }

    /** A place needs two numbers. Devices without a fix send 0 0, or a value that is out of range. */
    private static boolean isPlace(Element position) {
        List<String> texts;
        try {
            texts = Coordinates.split(position);
        } catch (BadDocumentException decimalCommas) {
            return Xml.text(position).chars().anyMatch(c -> c >= '1' && c <= '9');
        }
        if (texts.stream().filter(LocationInfo::hasDigit).count() < 2) {
            return false;
        }
        double first;
        double second;
        try {
            first = Coordinates.number(texts.get(0));
            second = Coordinates.number(texts.get(1));
        } catch (BadDocumentException otherNotation) {
            return Xml.text(position).chars().anyMatch(c -> c >= '1' && c <= '9');
        }
        boolean inRange = Math.abs(first) <= 90 && Math.abs(second) <= 180;
        return (first != 0 || second != 0) && (inRange || !ShapeReader.isWgs84(position));
    }

    private static boolean hasDigit(String text) {
        return text.chars().anyMatch(Character::isDigit);
    }

    private static boolean hasContent(Element element, boolean attributesCount) {
        for (XmlNode node : element.content()) {
            if (node instanceof Element child
                    ? hasContent(child, attributesCount)
                    : node instanceof XmlNode.Text text && isContent(text.characters())) {
                return true;
            }
        }
        return attributesCount
                && element.attributes().stream()
                        .anyMatch(attribute -> !attribute.name().startsWith("xml") && isContent(attribute.value()));
    }

    private static boolean isContent(String text) {
        return text.codePoints().anyMatch(Character::isLetterOrDigit)
                && !PLACEHOLDERS.contains(Xml.collapse(text).toLowerCase(Locale.ROOT));
    }
}
