package org.lisdiscovery.pidf;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Writes a shape as GML, and in words. */
final class ShapeWriter {
    private ShapeWriter() {}

    static String xml(Shape shape) {
        if (shape instanceof Shape.Point point) {
            return around("gml:Point", point.position(), "");
        }
        if (shape instanceof Shape.Circle circle) {
            return around("gs:Circle", circle.centre().flat(), length("radius", circle.radius()));
        }
        if (shape instanceof Shape.Sphere sphere) {
            return around("gs:Sphere", sphere.centre(), length("radius", sphere.radius()));
        }
        if (shape instanceof Shape.Ellipse ellipse) {
            String axes = axes(ellipse.semiMajor(), ellipse.semiMinor());
            return around("gs:Ellipse", ellipse.centre().flat(), axes + angle("orientation", ellipse.orientation()));
        }
        if (shape instanceof Shape.Ellipsoid solid) {
            String axes = axes(solid.semiMajor(), solid.semiMinor()) + length("verticalAxis", solid.vertical());
            return around("gs:Ellipsoid", solid.centre(), axes + angle("orientation", solid.orientation()));
        }
        if (shape instanceof Shape.ArcBand band) {
            String radii = length("innerRadius", band.innerRadius()) + length("outerRadius", band.outerRadius());
            String angles = angle("startAngle", band.startAngle()) + angle("openingAngle", band.openingAngle());
            return around("gs:ArcBand", band.centre().flat(), radii + angles);
        }
        if (shape instanceof Shape.Prism prism) {
            String base = "<gs:base><gml:Polygon>" + ring(prism.base()) + "</gml:Polygon></gs:base>";
            return root("gs:Prism", prism.base().corners().get(0), base + length("height", prism.height()));
        }
        Shape.Polygon polygon = (Shape.Polygon) shape;
        return root("gml:Polygon", polygon.corners().get(0), ring(polygon));
    }

    static String summary(Shape shape) {
        OptionalDouble altitude = anchor(shape).altitude();
        String words = area(shape.flat())
                + (altitude.isPresent() ? ", altitude " + number(altitude.getAsDouble()) + " m" : "");
        if (shape instanceof Shape.Ellipsoid solid && altitude.isPresent()) {
            return words + " within " + number(solid.vertical()) + " m";
        }
        return shape instanceof Shape.Prism prism ? words + ", " + number(prism.height()) + " m high" : words;
    }

    /** Returns the centre, or the first corner. All corners have the same altitude (RFC 5491 §5.1). */
    private static Position anchor(Shape shape) {
        if (shape instanceof Shape.Centred centred) {
            return centred.centre();
        }
        if (shape instanceof Shape.Point point) {
            return point.position();
        }
        return (shape instanceof Shape.Prism prism ? prism.base() : (Shape.Polygon) shape)
                .corners()
                .get(0);
    }

    private static String area(Shape flat) {
        if (flat instanceof Shape.Point point) {
            return words(point.position());
        }
        if (flat instanceof Shape.Circle circle) {
            return words(circle.centre()) + " within " + number(circle.radius()) + " m";
        }
        if (flat instanceof Shape.Ellipse ellipse) {
            return words(ellipse.centre()) + " within " + number(ellipse.semiMajor()) + " by "
                    + number(ellipse.semiMinor()) + " m";
        }
        if (flat instanceof Shape.ArcBand band) {
            return number(band.innerRadius()) + " to " + number(band.outerRadius()) + " m from " + words(band.centre())
                    + ", bearing " + number(band.startAngle()) + " to "
                    + number((band.startAngle() + band.openingAngle()) % 360) + " degrees";
        }
        List<Position> corners = ((Shape.Polygon) flat).corners();
        return "an area with " + corners.size() + " corners, one at " + words(corners.get(0));
    }

    private static String around(String name, Position centre, String measures) {
        return root(name, centre, pos(centre) + measures);
    }

    private static String root(String name, Position sample, String content) {
        return "<" + name + " xmlns:gml=\"" + Namespaces.GML + "\""
                + (name.startsWith("gs:") ? " xmlns:gs=\"" + Namespaces.SHAPES + "\"" : "")
                + " srsName=\"urn:ogc:def:crs:EPSG::" + (sample.altitude().isPresent() ? 4979 : 4326) + "\">"
                + content + "</" + name + ">";
    }

    private static String ring(Shape.Polygon polygon) {
        return "<gml:exterior><gml:LinearRing>"
                + polygon.corners().stream().map(ShapeWriter::pos).collect(Collectors.joining())
                + pos(polygon.corners().get(0)) + "</gml:LinearRing></gml:exterior>";
    }

    private static String pos(Position position) {
        String altitude = position.altitude().isPresent()
                ? " " + number(position.altitude().getAsDouble())
                : "";
        return "<gml:pos>" + number(position.latitude()) + " " + number(position.longitude()) + altitude + "</gml:pos>";
    }

    private static String axes(double semiMajor, double semiMinor) {
        return length("semiMajorAxis", semiMajor) + length("semiMinorAxis", semiMinor);
    }

    private static String length(String name, double metres) {
        return measure(name, 9001, metres);
    }

    private static String angle(String name, double degrees) {
        return measure(name, 9102, degrees);
    }

    private static String measure(String name, int unit, double value) {
        return "<gs:" + name + " uom=\"urn:ogc:def:uom:EPSG::" + unit + "\">" + number(value) + "</gs:" + name + ">";
    }

    private static String words(Position position) {
        return number(position.latitude()) + ", " + number(position.longitude());
    }

    private static String number(double value) {
        if (!Double.isFinite(value)) {
            return "NaN";
        }
        String text = Double.toString(value);
        if (value == 0 || text.indexOf('E') >= 0) {
            return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        }
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }
}
