package org.lisdiscovery.web.internal.held;

import java.util.List;
import java.util.stream.Stream;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.Xml;

/**
 * The forms of location that a request asks for (RFC 5985 §6.2).
 *
 * @param types in order of preference; empty for {@code any}
 * @param exact whether it must get all of them and nothing else
 */
record Wanted(List<LocationType> types, boolean exact) {
    static final Wanted ANY = new Wanted(List.of(), false);

    static Wanted read(Element locationType) {
        String text = Xml.text(locationType);
        if (text.equals("any")) {
            return ANY;
        }
        boolean exact = Xml.truth(Xml.attribute(locationType, "exact").orElse("false"))
                .orElseThrow(() -> new HeldError("xmlError", "exact must be true or false"));
        return new Wanted(
                Stream.of(text.split(" ", -1))
                        .map(LocationType::parse)
                        .distinct()
                        .toList(),
                exact);
    }

    boolean reference() {
        return types.isEmpty() || types.contains(LocationType.URI);
    }

    boolean value() {
        return types.isEmpty() || !valueTypes().isEmpty();
    }

    List<LocationType> valueTypes() {
        return types.stream().filter(type -> type != LocationType.URI).toList();
    }

    /** Refuses an exact request for a type that is not there. */
    void insistOn(LocationType type, boolean available, String reason) {
        if (exact && types.contains(type) && !available) {
            throw new HeldError("cannotProvideLiType", "there is no " + type + " to give: " + reason);
        }
    }
}
