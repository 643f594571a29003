package org.lisdiscovery.pidf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Cuts a list of coordinates into a polygon's corners. Servers declare two dimensions and send three, and the reverse.
 * A wrong cut mixes latitudes, longitudes and altitudes, and shows as an open ring with very long edges.
 */
final class LinearRing {
    /** RFC 5491 §5.1. The longest edge accepted in a ring that is open, or not in its declared dimensions. */
    private static final double USUAL_EDGE_KM = 130;

    /** A longer edge means that coordinates are missing in the middle of the list. */
    private static final double LONGEST_EDGE_KM = 1000;

    private static final double KM_PER_DEGREE = 111.2;

    private LinearRing() {}

    /** Returns the positions, or throws a {@link BadDocumentException} unless exactly one cut makes sense. */
    static List<Position> cut(List<String> coordinates, int declaredDimensions) {
        List<List<Position>> rings = new ArrayList<>();
        for (int dimensions = 2; dimensions <= 3; dimensions++) {
            plausible(coordinates, dimensions, dimensions == declaredDimensions).ifPresent(rings::add);
        }
        if (rings.size() > 1) {
            rings.removeIf(ring -> !isClosed(ring));
        }
        if (rings.size() != 1) {
            throw new BadDocumentException("the coordinates do not fit the polygon's dimensions");
        }
        return rings.get(0);
    }

    static boolean isClosed(List<Position> ring) {
        return ring.size() > 1 && ring.get(0).equals(ring.get(ring.size() - 1));
    }

    private static Optional<List<Position>> plausible(List<String> coordinates, int dimensions, boolean declared) {
        List<Position> ring;
        try {
            ring = Coordinates.positions(coordinates, dimensions);
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
        double limit = declared && isClosed(ring) ? LONGEST_EDGE_KM : USUAL_EDGE_KM;
        for (int i = 0; i < ring.size(); i++) {
            if (kilometres(ring.get(i), ring.get((i + 1) % ring.size())) > limit) {
                return Optional.empty();
            }
        }
        return ring.size() < 3 ? Optional.empty() : Optional.of(ring);
    }

    /** Returns the distance on a flat earth, which is close enough for a limit. */
    private static double kilometres(Position from, Position to) {
        double east = Math.IEEEremainder(to.longitude() - from.longitude(), 360)
                * Math.cos(Math.toRadians((from.latitude() + to.latitude()) / 2));
        return KM_PER_DEGREE * Math.hypot(to.latitude() - from.latitude(), east);
    }
}
