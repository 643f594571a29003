package org.lisdiscovery.held.internal;

import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.lisdiscovery.api.Route;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.net.HeaderUris;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.Xml;

/** The answering point that a LIS may offer with the location (RFC 7840). */
final class RoutingInformation {
    private static final String NAMESPACE = HeldRequests.HELD + ":ri";
    private static final String SOS = "urn:service:sos";

    /** The element that asks for routing information. Without a service attribute, it means {@code urn:service:sos}. */
    static final String REQUEST = "<requestRoutingInformation xmlns=\"" + NAMESPACE + "\"/>";

    private RoutingInformation() {}

    /** Reads the route. The notes never name the answering point, since that tells roughly where the caller is (§8). */
    static Optional<Route> read(Element response, BiConsumer<Step.Status, String> notes) {
        Optional<Element> offer = Xml.child(response, NAMESPACE, "routingInformation");
        if (offer.isEmpty()) {
            return Optional.empty();
        }
        Optional<Element> service = Xml.children(offer.get(), NAMESPACE, "service").stream()
                .filter(candidate ->
                        Xml.attribute(candidate, "serviceUri").orElse(SOS).equalsIgnoreCase(SOS))
                .findFirst();
        boolean isDefault = service.flatMap(sos -> Xml.attribute(sos, "defaultRoute"))
                .flatMap(Xml::truth)
                .orElse(false);
        Optional<Route> route = service.stream()
                .flatMap(sos -> Xml.children(sos, NAMESPACE, "dest").stream())
                .flatMap(dest -> HeaderUris.parse(Xml.text(dest), Set.of("sip", "sips")).stream())
                .findFirst()
                .map(uri -> new Route(SOS, uri, isDefault ? "lis-default" : "lis"));
        if (route.isEmpty()) {
            notes.accept(Step.Status.SKIPPED, "its routing information has no usable SIP URI for " + SOS);
        } else if (isDefault) {
            notes.accept(Step.Status.WARNING, "the route is the LIS's default, not one for this location");
        }
        return route;
    }
}
