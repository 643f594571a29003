package org.lisdiscovery.web.internal.held;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.pidf.Pidf;
import org.lisdiscovery.pidf.Xml;
import org.lisdiscovery.pidf.XmlReader;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** Fits a LIS's document to the types that a request asks for (RFC 5985 §6.2). All else in it stays as it is. */
final class Selection {
    private static final String GEOPRIV = "urn:ietf:params:xml:ns:pidf:geopriv10";
    /** GML, the shapes of RFC 5491, and the confidence (RFC 7459) that goes with them. */
    private static final Set<String> GEODETIC = Set.of(
            "http://www.opengis.net/gml", "http://www.opengis.net/pidflo/1.0", "urn:ietf:params:xml:ns:geopriv:conf");

    private Selection() {}

    /** Returns the document to send, or throws a {@link HeldError} if an exact request cannot be met. */
    static Optional<Pidf> of(Optional<Location.Value> value, Wanted wanted, XmlReader xml) {
        Optional<Element> presence = value.map(given -> xml.read(given.pidf()));
        Optional<Pidf> whole = presence.flatMap(Pidf::of);
        String reason = value.isPresent() ? "the LIS gave another type" : "the LIS gave only a location URI";
        wanted.insistOn(LocationType.CIVIC, whole.flatMap(Pidf::civic).isPresent(), reason);
        wanted.insistOn(LocationType.GEODETIC, whole.flatMap(Pidf::shape).isPresent(), reason);
        return presence.flatMap(root -> {
            if (wanted.exact()) {
                keepOnly(root, wanted.valueTypes());
            }
            wanted.valueTypes().stream().findFirst().ifPresent(type -> putFirst(root, type));
            if (!root.hasAttribute(XMLConstants.XMLNS_ATTRIBUTE)) {
                // Or else its unqualified elements would fall into the namespace of the message around it.
                root.setAttributeNS(XMLConstants.XMLNS_ATTRIBUTE_NS_URI, XMLConstants.XMLNS_ATTRIBUTE, "");
            }
            return Pidf.of(root);
        });
    }

    private static void keepOnly(Element presence, List<LocationType> types) {
        for (Element holder : Xml.children(presence)) {
            List<Element> infos = locationInfos(holder);
            for (Element info : infos) {
                Xml.children(info).stream()
                        .filter(chunk -> types.stream().noneMatch(type -> is(chunk, type)))
                        .forEach(info::removeChild);
            }
            List<Element> emptied =
                    infos.stream().filter(info -> Xml.children(info).isEmpty()).toList();
            if (!infos.isEmpty() && emptied.size() == infos.size()) {
                presence.removeChild(holder);
            } else {
                emptied.stream()
                        .map(Node::getParentNode)
                        .filter(geopriv -> geopriv.getParentNode() != null)
                        .forEach(geopriv -> geopriv.getParentNode().removeChild(geopriv));
            }
        }
    }

    /** Only among holders of one kind, which describe one place; the schema fixes the order of the kinds. */
    private static void putFirst(Element presence, LocationType type) {
        Map<String, Element> firstOfKind = new HashMap<>();
        for (Element holder : Xml.children(presence)) {
            Element first = firstOfKind.putIfAbsent(holder.getLocalName(), holder);
            if (first != null && has(holder, type) && !has(first, type)) {
                presence.insertBefore(holder, first);
                firstOfKind.put(holder.getLocalName(), holder);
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
                ? chunk.getLocalName().equals("civicAddress")
                : GEODETIC.contains(String.valueOf(chunk.getNamespaceURI()));
    }

    private static List<Element> locationInfos(Element holder) {
        NodeList found = holder.getElementsByTagNameNS(GEOPRIV, "location-info");
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }
}
