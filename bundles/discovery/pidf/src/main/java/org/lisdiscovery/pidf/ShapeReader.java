package org.lisdiscovery.pidf;

import static org.lisdiscovery.pidf.Namespaces.GML;
import static org.lisdiscovery.pidf.Namespaces.OLD_GML;
import static org.lisdiscovery.pidf.Namespaces.SHAPES;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Reads a shape. A shape in unknown units or another reference system is left unread, since a guess would misplace it.
 */
final class ShapeReader {
    private static final Set<String> NAMESPACES = Set.of(GML, OLD_GML, SHAPES);

    /** The EPSG codes of WGS 84 in two and three dimensions. A shape without a code is taken as WGS 84 too. */
    private static final Set<String> WGS_84 = Set.of("4326", "4979", "");

    private final Element shape;

    private ShapeReader(Element shape) {
        this.shape = shape;
    }

    static Optional<Shape> read(Element element) {
        if (!isGeometry(element)) {
            return Optional.empty();
        }
        if (element.localName().equals("location")) {
            return Xml.children(element).stream().findFirst().flatMap(ShapeReader::read);
        }
        try {
            return Optional.of(new ShapeReader(element).read());
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    static boolean isGeometry(Element element) {
        return NAMESPACES.contains(element.namespace());
    }

    /** Returns whether neither this element nor one around it names another reference system. */
    static boolean isWgs84(Element element) {
        return WGS_84.contains(code(Xml.attribute(element, "srsName")))
                && element.parent().map(ShapeReader::isWgs84).orElse(true);
    }

    private Shape read() {
        return switch (shape.localName()) {
            case "Point" -> new Shape.Point(centre());
            case "Polygon" -> polygon(shape);
            case "Circle" -> new Shape.Circle(centre(), length("radius"));
            case "Sphere" -> new Shape.Sphere(centre(), length("radius"));
            case "Ellipse" ->
                new Shape.Ellipse(centre(), length("semiMajorAxis"), length("semiMinorAxis"), angle("orientation"));
            case "Ellipsoid" ->
                new Shape.Ellipsoid(
                        centre(),
                        length("semiMajorAxis"),
                        length("semiMinorAxis"),
                        length("verticalAxis"),
                        angle("orientation"));
            case "ArcBand" ->
                new Shape.ArcBand(
                        centre(),
                        length("innerRadius"),
                        length("outerRadius"),
                        angle("startAngle"),
                        angle("openingAngle"));
            case "Prism" -> new Shape.Prism(polygon(part(part(shape, "base"), "Polygon")), length("height"));
            default -> throw unreadable();
        };
    }

    private Position centre() {
        List<Element> positions = positionsIn(shape);
        if (positions.size() != 1) {
            throw unreadable();
        }
        return position(positions.get(0));
    }

    private static Shape.Polygon polygon(Element polygon) {
        List<Element> positions = positionsIn(part(part(polygon, "exterior"), "LinearRing"));
        List<Position> ring = positions.size() == 1
                ? LinearRing.cut(Coordinates.split(positions.get(0)), dimensions(positions.get(0)))
                : positions.stream().map(ShapeReader::position).toList();
        return new Shape.Polygon(LinearRing.isClosed(ring) ? ring.subList(0, ring.size() - 1) : ring);
    }

    private static List<Element> positionsIn(Element parent) {
        List<Element> positions = Xml.children(parent);
        positions.removeIf(child -> !isGeometry(child) || !Coordinates.ELEMENTS.contains(child.localName()));
        if (!positions.stream().allMatch(ShapeReader::isWgs84)) {
            throw unreadable();
        }
        return positions;
    }

    private static Position position(Element element) {
        return Coordinates.position(Coordinates.split(element));
    }

    /** Returns the number of coordinates in a position, as the nearest declaration has it. */
    private static int dimensions(Element element) {
        String declared = Xml.attribute(element, "srsDimension").orElse(code(Xml.attribute(element, "srsName")));
        if (!declared.isEmpty()) {
            return declared.equals("3") || declared.equals("4979") ? 3 : 2;
        }
        return element.localName().equals("Prism")
                ? 3
                : element.parent().map(ShapeReader::dimensions).orElse(2);
    }

    private double length(String name) {
        Element measure = part(shape, name);
        return switch (code(Xml.attribute(measure, "uom"))) {
            case "9001", "" -> Coordinates.number(Xml.text(measure));
            default -> throw unreadable();
        };
    }

    private double angle(String name) {
        Element measure = part(shape, name);
        return switch (code(Xml.attribute(measure, "uom"))) {
            case "9102", "" -> Coordinates.number(Xml.text(measure));
            case "9101" -> Math.toDegrees(Coordinates.number(Xml.text(measure)) % (2 * Math.PI));
            default -> throw unreadable();
        };
    }

    /** The EPSG code at the end of a URN, with or without the registry's version before it. */
    private static String code(Optional<String> urn) {
        return urn.map(text -> text.substring(text.lastIndexOf(':') + 1)).orElse("");
    }

    private static Element part(Element parent, String name) {
        for (Element child : Xml.children(parent)) {
            if (child.localName().equals(name) && isGeometry(child)) {
                return child;
            }
        }
        throw unreadable();
    }

    private static BadDocumentException unreadable() {
        return new BadDocumentException("not a shape of RFC 5491");
    }
}
