package org.lisdiscovery.httpserver.held;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.Xml;

/**
 * The location types that a request asks for (RFC 5985 §6.2).
 *
 * @param types in order of preference; empty for {@code any}
 * @param exact whether the response must have all of these types and no other
 */
public record RequestedTypes(List<LocationType> types, boolean exact) {
    static final RequestedTypes ANY = new RequestedTypes(List.of(), false);

    /**
     * Reads the elements that list the types. A request should have one at most, but some clients send one for each
     * type.
     */
    static RequestedTypes read(List<Element> locationTypes) {
        List<String> words = locationTypes.stream()
                .flatMap(element -> Stream.of(Xml.text(element).split("[ ,]", -1)))
                .filter(word -> !word.isEmpty())
                .toList();
        if (words.isEmpty() || words.stream().anyMatch("any"::equalsIgnoreCase)) {
            return ANY;
        }
        boolean exact = locationTypes.stream()
                .anyMatch(element -> Xml.truth(Xml.attribute(element, "exact").orElse("false"))
                        .orElseThrow(() -> new HeldError("xmlError", "exact must be true or false")));
        if (exact && words.stream().map(LocationType::parse).anyMatch(Optional::isEmpty)) {
            throw new HeldError("xmlError", "locationType must be any, or a list of civic, geodetic, locationURI");
        }
        return new RequestedTypes(
                words.stream()
                        .flatMap(word -> LocationType.parse(word).stream())
                        .distinct()
                        .toList(),
                exact);
    }

    public boolean reference() {
        return types.isEmpty() || types.contains(LocationType.URI);
    }

    public boolean value() {
        return types.isEmpty() || !valueTypes().isEmpty();
    }

    List<LocationType> valueTypes() {
        return types.stream().filter(type -> type != LocationType.URI).toList();
    }

    /** Refuses an exact request for a type that is not there. */
    public void requireIfExact(LocationType type, boolean available, String reason) {
        if (exact && types.contains(type) && !available) {
            throw new HeldError("cannotProvideLiType", "there is no " + type + " to give: " + reason);
        }
    }
}
