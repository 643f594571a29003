package org.lisdiscovery.pidf;

import static org.lisdiscovery.pidf.Namespaces.GML;
import static org.lisdiscovery.pidf.Namespaces.SHAPES;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads a shape. One in other units or another reference system is not guessed at: it would be another place. */
final class ShapeReader {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

    private final Element shape;
    private final int dimensions;

    private ShapeReader(Element shape) {
        this.shape = shape;
        this.dimensions = switch (code(shape, "srsName")) {
            case "4326" -> 2;
            case "4979" -> 3;
            case "" -> shape.localName().equals("Prism") ? 3 : 2;
            default -> throw unreadable();
        };
    }

    static Optional<Shape> read(Element element) {
        if (Xml.is(element, GML, "location")) {
            return Xml.children(element).stream().findFirst().flatMap(ShapeReader::read);
        }
        if (!GML.equals(element.namespace()) && !SHAPES.equals(element.namespace())) {
            return Optional.empty();
        }
        try {
            return Optional.of(new ShapeReader(element).read());
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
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
            case "Prism" ->
                new Shape.Prism(polygon(part(part(shape, SHAPES, "base"), GML, "Polygon")), length("height"));
            default -> throw unreadable();
        };
    }

    private Position centre() {
        return position(numbers(part(shape, GML, "pos")));
    }

    private Shape.Polygon polygon(Element polygon) {
        Element ring = part(part(polygon, GML, "exterior"), GML, "LinearRing");
        List<Position> corners = new ArrayList<>();
        Xml.children(ring, GML, "pos").forEach(pos -> corners.add(position(numbers(pos))));
        List<Double> list =
                Xml.child(ring, GML, "posList").map(ShapeReader::numbers).orElse(List.of());
        if (list.size() % dimensions != 0) {
            throw unreadable();
        }
        for (int i = 0; i < list.size(); i += dimensions) {
            corners.add(position(list.subList(i, i + dimensions)));
        }
        if (corners.size() > 1 && corners.get(0).equals(corners.get(corners.size() - 1))) {
            corners.remove(corners.size() - 1);
        }
        return new Shape.Polygon(corners);
    }

    private double length(String name) {
        Element measure = part(shape, SHAPES, name);
        return switch (code(measure, "uom")) {
            case "9001", "" -> number(Xml.text(measure));
            default -> throw unreadable();
        };
    }

    private double angle(String name) {
        Element measure = part(shape, SHAPES, name);
        return switch (code(measure, "uom")) {
            case "9102", "" -> number(Xml.text(measure));
            case "9101" -> Math.toDegrees(number(Xml.text(measure))) % 360;
            default -> throw unreadable();
        };
    }

    private static Position position(List<Double> numbers) {
        return switch (numbers.size()) {
            case 2 -> new Position(numbers.get(0), numbers.get(1));
            case 3 -> new Position(numbers.get(0), numbers.get(1), OptionalDouble.of(numbers.get(2)));
            default -> throw unreadable();
        };
    }

    private static List<Double> numbers(Element element) {
        List<Double> numbers = new ArrayList<>();
        for (String text : Xml.text(element).split(" ", -1)) {
            numbers.add(number(text));
        }
        return numbers;
    }

    private static double number(String text) {
        double number = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(number)) {
            throw unreadable();
        }
        return number;
    }

    /** The EPSG code at the end of a URN, with or without the registry's version before it. */
    private static String code(Element element, String attribute) {
        String urn = Xml.attribute(element, attribute).orElse("");
        return urn.substring(urn.lastIndexOf(':') + 1);
    }

    private static Element part(Element parent, String namespace, String name) {
        return Xml.child(parent, namespace, name).orElseThrow(ShapeReader::unreadable);
    }

    private static BadDocumentException unreadable() {
        return new BadDocumentException("not a shape of RFC 5491");
    }
}
