package org.lisdiscovery.lost.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lisdiscovery.pidf.Geopriv;
import org.lisdiscovery.pidf.Pidf;
import org.lisdiscovery.pidf.Xml;

/**
 * One {@code findService} request (RFC 5222 §8).
 *
 * @param location the element that the profile calls for
 */
record FindService(String profile, String location, String service) {
    static final String NAMESPACE = "urn:ietf:params:xml:ns:lost1";
    static final String MEDIA_TYPE = "application/lost+xml";

    /**
     * Returns the requests to try for a location, best first: one for each location profile (§12.1), and for a
     * sub-service the same again for the general service. It is empty if the location is neither an address nor a
     * shape.
     */
    static List<FindService> about(Pidf place, String service) {
        int dot = service.indexOf("sos.");
        return (dot < 0 ? Stream.of(service) : Stream.of(service, service.substring(0, dot + "sos".length())))
                .flatMap(each -> forms(place, each))
                .toList();
    }

    /** Writes the request, with the servers that have redirected it so far as its path (§6). */
    String toXml(List<String> path) {
        String vias = path.stream()
                .map(server -> "<via source=\"" + Xml.escape(server) + "\"/>")
                .collect(Collectors.joining());
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                + "<findService xmlns=\"" + NAMESPACE + "\" recursive=\"true\" serviceBoundary=\"reference\">"
                + "<location id=\"caller\" profile=\"" + profile + "\">" + location + "</location>"
                + "<service>" + Xml.escape(service) + "</service>"
                + (vias.isEmpty() ? "" : "<path>" + vias + "</path>")
                + "</findService>";
    }

    /** Shows nothing of the location. */
    @Override
    public String toString() {
        return service + ", " + profile;
    }

    private static Stream<FindService> forms(Pidf place, String service) {
        Stream<FindService> civic =
                place.civic().map(address -> new FindService("civic", address.toXml(), service)).stream();
        Stream<FindService> geodetic =
                place
                        .shape()
                        .map(shape ->
                                new FindService("geodetic-2d", shape.flat().toXml(), service))
                        .stream();
        // The document's order decides. An address beside a shape may be no more than a floor (RFC 5491 §3.2).
        Geopriv first = place.locations().get(0);
        return first.shape().isPresent() ? Stream.concat(geodetic, civic) : Stream.concat(civic, geodetic);
    }
}
