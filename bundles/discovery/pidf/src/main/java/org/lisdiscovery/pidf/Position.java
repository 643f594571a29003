package org.lisdiscovery.pidf;

import java.util.OptionalDouble;

/**
 * A point in WGS 84.
 *
 * @param latitude degrees north
 * @param longitude degrees east
 * @param altitude metres above the ellipsoid
 */
public record Position(double latitude, double longitude, OptionalDouble altitude) {
    /** Throws an {@link IllegalArgumentException} if a coordinate is out of range. */
    public Position {
        if (Double.isNaN(latitude) || Math.abs(latitude) > 90) {
            throw new IllegalArgumentException("the latitude, which comes first, must be between -90 and 90");
        }
        if (Double.isNaN(longitude) || Math.abs(longitude) > 180) {
            throw new IllegalArgumentException("the longitude must be between -180 and 180");
        }
        if (!Double.isFinite(altitude.orElse(0))) {
            throw new IllegalArgumentException("the altitude must be a number of metres");
        }
    }

    public Position(double latitude, double longitude) {
        this(latitude, longitude, OptionalDouble.empty());
    }

    /** Returns this position without its altitude. */
    public Position flat() {
        return new Position(latitude, longitude);
    }

    @Override
    public String toString() {
        return "a position";
    }
}
