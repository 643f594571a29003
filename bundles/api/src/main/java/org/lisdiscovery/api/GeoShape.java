package org.lisdiscovery.api;

import java.util.List;
import java.util.Objects;

/**
 * A position or an area in WGS 84 (RFC 5491 §5.2). A constructor throws an {@link IllegalArgumentException} for values
 * that make no shape, and no {@code toString()} shows coordinates. Later versions may add shapes.
 */
public sealed interface GeoShape {
    /**
     * A position without an uncertainty.
     *
     * @param latitude degrees north, from -90 to 90
     * @param longitude degrees east, from -180 to 180
     */
    record Point(double latitude, double longitude) implements GeoShape {
        /** Checks the ranges, and refuses 0, 0, which is what a missing position is usually stored as. */
        public Point {
            if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) {
                throw new IllegalArgumentException("the latitude must be within ±90, and the longitude within ±180");
            }
            if (latitude == 0 && longitude == 0) {
                throw new IllegalArgumentException("latitude 0 with longitude 0 stands for a missing position");
            }
        }

        @Override
        public String toString() {
            return "a point";
        }
    }

    /**
     * Everything within a distance of a point.
     *
     * @param centre the point
     * @param radius the distance in metres, above 0
     */
    record Circle(Point centre, double radius) implements GeoShape {
        /** Checks the radius. */
        public Circle {
            Objects.requireNonNull(centre, "centre");
            if (!Double.isFinite(radius) || radius <= 0) {
                throw new IllegalArgumentException("the radius must be a number of metres above 0");
            }
        }
    }

    /**
     * An area such as the outline of a building.
     *
     * @param corners 3 to 15 different points, anticlockwise; the first is not repeated at the end
     */
    record Polygon(List<Point> corners) implements GeoShape {
        /** Copies and counts the corners. */
        public Polygon {
            corners = List.copyOf(corners);
            if (corners.size() < 3
                    || corners.size() > 15
                    || corners.stream().distinct().count() < corners.size()) {
                throw new IllegalArgumentException("a polygon needs 3 to 15 corners, and each of them only once");
            }
        }
    }
}
