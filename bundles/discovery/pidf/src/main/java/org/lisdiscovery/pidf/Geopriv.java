package org.lisdiscovery.pidf;

import static org.lisdiscovery.pidf.Namespaces.DATA_MODEL;
import static org.lisdiscovery.pidf.Namespaces.GEOPRIV;
import static org.lisdiscovery.pidf.Namespaces.PIDF;
import static org.lisdiscovery.pidf.Namespaces.POLICY;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One location of a document. A field that is missing or unreadable is empty.
 *
 * @param holder the kind of element that holds the location
 * @param civic the street address
 * @param shape the coordinates
 * @param method how the location was determined, such as {@code Wiremap}
 * @param timestamp when the location was determined
 * @param retentionExpiry when the location must no longer be kept
 * @param retransmissionAllowed whether a recipient may pass the location on; false by default
 */
public record Geopriv(
        Holder holder,
        Optional<Civic> civic,
        Optional<Shape> shape,
        Optional<String> method,
        Optional<Instant> timestamp,
        Optional<Instant> retentionExpiry,
        boolean retransmissionAllowed) {

    /** The elements that can hold a location, in the order of preference of RFC 5491 §3, rule 8. */
    public enum Holder {
        DEVICE(DATA_MODEL, "device"),
        TUPLE(PIDF, "tuple"),
        PERSON(DATA_MODEL, "person");

        private final String namespace;
        private final String element;

        Holder(String namespace, String element) {
            this.namespace = namespace;
            this.element = element;
        }

        List<Element> in(Element presence) {
            return Xml.children(presence, namespace, element);
        }
    }

    /**
     * Returns a holder's {@code geopriv} elements. Only a tuple should have them under {@code status}, but RFC 5491's
     * own examples put them there in every holder.
     */
    static List<Element> elementsIn(Element holder) {
        List<Element> found = new ArrayList<>();
        for (Element child : Xml.children(holder)) {
            if (Xml.is(child, GEOPRIV, "geopriv")) {
                found.add(child);
            } else if (child.localName().equals("status")) {
                found.addAll(Xml.children(child, GEOPRIV, "geopriv"));
            }
        }
        return found;
    }

    /** Returns nothing if the element holds no location. A location in a form that we cannot read still counts. */
    static Optional<Geopriv> read(Holder kind, Element holder, Element geopriv) {
        List<Element> chunks = LocationInfo.locationsIn(geopriv);
        if (chunks.isEmpty()) {
            return Optional.empty();
        }
        Optional<Civic> civic = Optional.empty();
        Optional<Shape> shape = Optional.empty();
        for (Element chunk : chunks) {
            civic = civic.isPresent() ? civic : Civic.read(chunk);
            shape = shape.isPresent() ? shape : ShapeReader.read(chunk);
        }
        return Optional.of(new Geopriv(
                kind,
                civic,
                shape,
                Xml.child(geopriv, GEOPRIV, "method").map(Xml::text),
                firstText(timestamps(holder)).flatMap(Xml::instant),
                rule(geopriv, "retention-expiry")
                        .or(() -> rule(geopriv, "retention-expires"))
                        .flatMap(Xml::instant),
                rule(geopriv, "retransmission-allowed").flatMap(Xml::truth).orElse(false)));
    }

    static List<Element> timestamps(Element holder) {
        return either(holder, DATA_MODEL, PIDF, "timestamp");
    }

    /** RFC 4119's examples put the rules in the wrong namespace (erratum 1771), and servers follow them. */
    static List<Element> rules(Element usageRules, String name) {
        return either(usageRules, POLICY, GEOPRIV, name);
    }

    private static Optional<String> rule(Element geopriv, String name) {
        return Xml.child(geopriv, GEOPRIV, "usage-rules").flatMap(usageRules -> firstText(rules(usageRules, name)));
    }

    private static Optional<String> firstText(List<Element> elements) {
        return elements.isEmpty() ? Optional.empty() : Optional.of(Xml.text(elements.get(0)));
    }

    private static List<Element> either(Element parent, String namespace, String otherNamespace, String name) {
        List<Element> found = Xml.children(parent, namespace, name);
        found.addAll(Xml.children(parent, otherNamespace, name));
        return found;
    }
}
