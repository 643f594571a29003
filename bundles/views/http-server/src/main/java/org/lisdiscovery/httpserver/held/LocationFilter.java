package org.lisdiscovery.httpserver.held;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.Pidf;
import org.lisdiscovery.pidf.Xml;
import org.lisdiscovery.pidf.XmlReader;

/**
 * Filters and orders a PIDF-LO by the location types that a request asks for (RFC 5985 §6.2). The rest is unchanged.
 */
public final class LocationFilter {
    private static final String GEOPRIV = "urn:ietf:params:xml:ns:pidf:geopriv10";
    /** GML, the shapes of RFC 5491, and the confidence (RFC 7459) that goes with them. */
    private static final Set<String> GEODETIC = Set.of(
            "http://www.opengis.net/gml",
            "urn:opengis:specification:gml:schema-xsd:feature:v3.0",
            "http://www.opengis.net/pidflo/1.0",
            "urn:ietf:params:xml:ns:geopriv:conf");

    private LocationFilter() {}

    /** Returns the document to send, or throws a {@link HeldError} if an exact request cannot be met. */
    public static Optional<Pidf> of(Optional<Location.Value> value, RequestedTypes wanted, XmlReader xml) {
        Optional<Element> presence = value.map(given -> xml.read(given.pidf()));
        Optional<Pidf> whole = wanted.exact() ? presence.flatMap(Pidf::of) : Optional.empty();
        String reason = value.isPresent() ? "the location is of another type" : "the LIS gave only a location URI";
        wanted.requireIfExact(LocationType.CIVIC, whole.flatMap(Pidf::civic).isPresent(), reason);
        wanted.requireIfExact(LocationType.GEODETIC, whole.flatMap(Pidf::shape).isPresent(), reason);
        return presence.flatMap(root -> {
            if (wanted.exact()) {
                keepOnly(root, wanted.valueTypes());
            }
            wanted.valueTypes().stream().findFirst().ifPresent(type -> putFirst(root, type));
            if (root.attribute("xmlns").isEmpty()) {
                // Without this, unqualified elements would fall into the namespace of the HELD message around them.
                root.setAttribute("xmlns", "");
            }
            return Pidf.of(root);
        });
    }

    private static void keepOnly(Element presence, List<LocationType> types) {
        presence.removeChildren(holder -> {
            List<Element> infos = locationInfos(holder);
            infos.forEach(info -> info.removeChildren(chunk -> types.stream().noneMatch(type -> is(chunk, type))));
            return !infos.isEmpty() && infos.stream().allMatch(LocationFilter::isEmptied);
        });
        Xml.children(presence).forEach(LocationFilter::removeEmptiedLocations);
    }

    private static void removeEmptiedLocations(Element parent) {
        parent.removeChildren(geopriv ->
                Xml.children(geopriv, GEOPRIV, "location-info").stream().anyMatch(LocationFilter::isEmptied));
        Xml.children(parent).forEach(LocationFilter::removeEmptiedLocations);
    }

    private static boolean isEmptied(Element info) {
        return Xml.children(info).isEmpty();
    }

    /** Moves the preferred type first, but only among holders of one kind: the schema fixes the order of the kinds. */
    private static void putFirst(Element presence, LocationType type) {
        Map<String, Element> firstOfKind = new HashMap<>();
        for (Element holder : Xml.children(presence)) {
            Element first = firstOfKind.putIfAbsent(holder.localName(), holder);
            if (first != null && has(holder, type) && !has(first, type)) {
                holder.moveBefore(first);
                firstOfKind.put(holder.localName(), holder);
            }
        }
    }

    private static boolean has(Element holder, LocationType type) {
        return locationInfos(holder).stream()
                .flatMap(info -> Xml.children(info).stream())
                .anyMatch(chunk -> is(chunk, type));
    }

    private static boolean is(Element chunk, LocationType type) {
        return type == LocationType.CIVIC
                ? chunk.localName().equals("civicAddress")
                : GEODETIC.contains(chunk.namespace());
    }

    private static List<Element> locationInfos(Element holder) {
        return Xml.children(holder).stream()
                .flatMap(child ->
                        Xml.is(child, GEOPRIV, "location-info") ? Stream.of(child) : locationInfos(child).stream())
                .toList();
    }
}
