package org.lisdiscovery.pidf;

import java.util.List;

/**
 * A geodetic location: one of the eight shapes of RFC 5491 §5. Lengths are in metres, angles in degrees clockwise from
 * north. A constructor throws an {@link IllegalArgumentException} for what is no shape. No {@code toString()} shows a
 * position.
 */
public sealed interface Shape {
    /**
     * Returns the shape's outline on a map, as one of the five shapes of LoST's {@code geodetic-2d} (RFC 5222 §12.2).
     */
    Shape flat();

    /** Returns the shape as one GML element that declares its own namespaces. */
    default String toXml() {
        return ShapeWriter.xml(this);
    }

    /** Returns the shape in a few words, such as {@code 41.76, -88.26 within 50 m}. */
    default String summary() {
        return ShapeWriter.summary(this);
    }

    private static void checkLengths(double... lengths) {
        for (double length : lengths) {
            if (!Double.isFinite(length) || length < 0) {
                throw new IllegalArgumentException("a radius or an axis must be a number of metres, and not negative");
            }
        }
    }

    /** A shape that is measured from a centre. Some servers give the centre an altitude even in a flat shape. */
    sealed interface Centred extends Shape {
        Position centre();
    }

    /** A position without an uncertainty. */
    record Point(Position position) implements Shape {
        @Override
        public Shape flat() {
            return new Point(position.flat());
        }
    }

    /** An area. Each corner is listed once: the first is not repeated at the end. */
    record Polygon(List<Position> corners) implements Shape {
        public Polygon {
            corners = List.copyOf(corners);
            long raised = corners.stream()
                    .filter(corner -> corner.altitude().isPresent())
                    .count();
            if (corners.size() < 3 || (raised != 0 && raised != corners.size())) {
                throw new IllegalArgumentException("a polygon needs three corners, all or none with an altitude");
            }
        }

        @Override
        public Shape flat() {
            return new Polygon(corners.stream().map(Position::flat).toList());
        }
    }

    /** Everything within the radius. */
    record Circle(Position centre, double radius) implements Centred {
        public Circle {
            checkLengths(radius);
        }

        @Override
        public Shape flat() {
            return new Circle(centre.flat(), radius);
        }
    }

    /** An ellipse, whose orientation is the direction of its major axis. */
    record Ellipse(Position centre, double semiMajor, double semiMinor, double orientation) implements Centred {
        public Ellipse {
            checkLengths(semiMajor, semiMinor);
        }

        @Override
        public Shape flat() {
            return new Ellipse(centre.flat(), semiMajor, semiMinor, orientation);
        }
    }

    /** A piece of a ring, as timing at a cell tower gives. */
    record ArcBand(Position centre, double innerRadius, double outerRadius, double startAngle, double openingAngle)
            implements Centred {
        public ArcBand {
            checkLengths(innerRadius, outerRadius);
        }

        @Override
        public Shape flat() {
            return new ArcBand(centre.flat(), innerRadius, outerRadius, startAngle, openingAngle);
        }
    }

    /** A circle in three dimensions. */
    record Sphere(Position centre, double radius) implements Centred {
        public Sphere {
            checkLengths(radius);
        }

        @Override
        public Shape flat() {
            return new Circle(centre.flat(), radius);
        }
    }

    /** An ellipse with a vertical axis. */
    record Ellipsoid(Position centre, double semiMajor, double semiMinor, double vertical, double orientation)
            implements Centred {
        public Ellipsoid {
            checkLengths(semiMajor, semiMinor, vertical);
        }

        @Override
        public Shape flat() {
            return new Ellipse(centre.flat(), semiMajor, semiMinor, orientation);
        }
    }

    /** A polygon that is raised by a height, such as one floor of a building. */
    record Prism(Polygon base, double height) implements Shape {
        @Override
        public Shape flat() {
            return base.flat();
        }
    }
}
