package org.lisdiscovery.web.internal.held;

import java.util.stream.Stream;

/** A form of location (RFC 5985 §6.2). */
enum LocationType {
    CIVIC("civic"),
    GEODETIC("geodetic"),
    URI("locationURI");

    private final String word;

    LocationType(String word) {
        this.word = word;
    }

    static LocationType parse(String text) {
        return Stream.of(values())
                .filter(type -> type.word.equals(text))
                .findFirst()
                .orElseThrow(() -> new HeldError(
                        "xmlError", "locationType must be any, or a list of civic, geodetic, locationURI"));
    }

    @Override
    public String toString() {
        return word;
    }
}
