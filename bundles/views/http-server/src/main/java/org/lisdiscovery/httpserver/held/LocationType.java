package org.lisdiscovery.httpserver.held;

import java.util.Optional;
import java.util.stream.Stream;

/** A form of location (RFC 5985 §6.2). */
public enum LocationType {
    CIVIC("civic"),
    GEODETIC("geodetic"),
    URI("locationURI");

    private final String word;

    LocationType(String word) {
        this.word = word;
    }

    static Optional<LocationType> parse(String text) {
        return Stream.of(values())
                .filter(type -> type.word.equalsIgnoreCase(text))
                .findFirst();
    }

    @Override
    public String toString() {
        return word;
    }
}
