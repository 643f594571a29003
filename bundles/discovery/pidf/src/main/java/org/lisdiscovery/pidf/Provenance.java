package org.lisdiscovery.pidf;

import static org.lisdiscovery.pidf.Namespaces.GEOPRIV;
import static org.lisdiscovery.pidf.Namespaces.POLICY;
import static org.lisdiscovery.pidf.Namespaces.PROVIDER;

import java.net.URI;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes the method, the provider and the time into every location of a document, where the schemas want them. */
record Provenance(String method, URI provider, Instant now) {
    void stamp(Element presence) {
        if (Xml.attribute(presence, "entity").isEmpty()) {
            presence.setAttribute("entity", "pres:anonymous@anonymous.invalid");
        }
        for (Geopriv.Holder kind : Geopriv.Holder.values()) {
            for (Element holder : kind.in(presence)) {
                List<Element> locations = Geopriv.elementsIn(holder);
                locations.forEach(this::stampLocation);
                if (!locations.isEmpty()) {
                    remove(Geopriv.timestamps(holder));
                    append(holder, holder.namespace(), "timestamp").add(new XmlNode.Text(time(now)));
                }
            }
        }
    }

    private void stampLocation(Element geopriv) {
        Element rules = Xml.child(geopriv, GEOPRIV, "usage-rules")
                .orElseGet(() -> insert(geopriv, Xml.child(geopriv, GEOPRIV, "location-info"), GEOPRIV, "usage-rules"));
        remove(Geopriv.rules(rules, "retention-expiry"));
        remove(Geopriv.rules(rules, "retention-expires"));
        insert(rules, Xml.child(rules, POLICY, "retransmission-allowed"), POLICY, "retention-expiry")
                .add(new XmlNode.Text(time(now.plus(Pidf.DEFAULT_RETENTION))));

        remove(Xml.children(geopriv, GEOPRIV, "method"));
        Element how = insert(geopriv, Optional.of(rules), GEOPRIV, "method");
        how.add(new XmlNode.Text(method));

        // RFC 4119 registers only this form of provided-by (appendix A). Entries of other providers stay.
        Element providedBy = Xml.child(geopriv, GEOPRIV, "provided-by")
                .orElseGet(() -> insert(geopriv, Optional.of(how), GEOPRIV, "provided-by"));
        String name = provider.toASCIIString();
        if (Xml.children(providedBy, PROVIDER, "nena").stream().map(Xml::text).noneMatch(name::equals)) {
            append(insert(providedBy, Optional.empty(), PROVIDER, "nena"), PROVIDER, "URL")
                    .add(new XmlNode.Text(name));
        }
    }

    private static String time(Instant instant) {
        return instant.truncatedTo(ChronoUnit.SECONDS).toString();
    }

    private static void remove(List<Element> elements) {
        elements.forEach(Element::remove);
    }

    /** Adds an element after the given sibling, or as the first child if no sibling is given. */
    private static Element insert(Element parent, Optional<Element> after, String namespace, String name) {
        return create(parent, after.map(parent.content()::indexOf).orElse(-1) + 1, namespace, name);
    }

    private static Element append(Element parent, String namespace, String name) {
        return create(parent, parent.content().size(), namespace, name);
    }

    private static Element create(Element parent, int index, String namespace, String name) {
        boolean inherits = namespace.equals(parent.namespace());
        String prefix =
                inherits ? parent.tagName().substring(0, parent.tagName().indexOf(':') + 1) : "";
        Element element = new Element(namespace, prefix + name, new ArrayList<>());
        if (!inherits) {
            element.setAttribute("xmlns", namespace);
        }
        parent.add(index, element);
        return element;
    }
}
