package org.lisdiscovery.held.internal;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.held.HeldAnswer;
import org.lisdiscovery.pidf.BadDocumentException;
import org.lisdiscovery.pidf.Civic;
import org.lisdiscovery.pidf.Geopriv;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.pidf.Shape;

/**
 * The addresses and shapes in an answer, for comparing two answers. Timestamps, names and URIs are left out, since they
 * differ from one answer to the next.
 */
record ComparableLocation(List<Civic> addresses, List<Shape> shapes) {
    /** Returns nothing if the answer has only location URIs, or a location in a form that we do not know. */
    static Optional<ComparableLocation> of(HeldAnswer answer, Pidfs pidfs) {
        List<Geopriv> locations;
        try {
            locations = answer.location()
                    .flatMap(Location::value)
                    .map(value -> pidfs.read(value.pidf()).locations())
                    .orElse(List.of());
        } catch (BadDocumentException e) {
            // A document that was within the size limit may exceed it once written again, with its escapes.
            return Optional.empty();
        }
        ComparableLocation found = new ComparableLocation(
                locations.stream()
                        .flatMap(location -> location.civic().stream())
                        .toList(),
                locations.stream()
                        .flatMap(location -> location.shape().stream())
                        .toList());
        return found.addresses.isEmpty() && found.shapes.isEmpty() ? Optional.empty() : Optional.of(found);
    }

    /** Returns whether the two have a street address or a shape in common. */
    boolean overlaps(ComparableLocation other) {
        return !Collections.disjoint(addresses, other.addresses) || !Collections.disjoint(shapes, other.shapes);
    }

    @Override
    public String toString() {
        return "a place";
    }
}
