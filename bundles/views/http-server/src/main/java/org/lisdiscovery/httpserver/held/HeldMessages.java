package org.lisdiscovery.httpserver.held;

import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.stream.Collectors;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Route;
import org.lisdiscovery.httpserver.WebResponse;
import org.lisdiscovery.pidf.Pidf;
import org.lisdiscovery.pidf.Xml;

/** Writes HELD messages. */
public final class HeldMessages {
    static final String HELD = "urn:ietf:params:xml:ns:geopriv:held";
    static final String IDENTITY = HELD + ":id";
    static final String ROUTING = HELD + ":ri";
    static final String MEDIA_TYPE = "application/held+xml";

    private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    private HeldMessages() {}

    public static WebResponse response(Optional<Location.Reference> uris, Optional<Pidf> value, String extensions) {
        String content = uris.map(HeldMessages::uriSet).orElse("")
                + value.map(pidf -> pidf.xml()
                                .substring(pidf.xml().indexOf("?>") + 2)
                                .strip())
                        .orElse("")
                + extensions;
        return message("<locationResponse xmlns=\"" + HELD + "\">" + content + "</locationResponse>");
    }

    /** Writes a HELD error. Like every HELD message, it goes out with HTTP status 200 (RFC 5985 §6.3). */
    public static WebResponse error(HeldError error) {
        String wanted =
                error.wantsAddress() ? "<requiredIdentifiers xmlns=\"" + IDENTITY + "\">ip</requiredIdentifiers>" : "";
        return message("<error xmlns=\"" + HELD + "\" code=\"" + error.code() + "\"><message xml:lang=\"en\">"
                + Xml.escape(String.valueOf(error.getMessage())) + "</message>" + wanted + "</error>");
    }

    /** Writes the routing information of RFC 7840 §4. */
    public static String routing(Route route) {
        return "<routingInformation xmlns=\"" + ROUTING + "\"><service serviceUri=\"" + Xml.escape(route.service())
                + "\" defaultRoute=\"" + route.source().endsWith("default") + "\"><dest>"
                + Xml.escape(route.uri().toASCIIString()) + "</dest></service></routingInformation>";
    }

    private static String uriSet(Location.Reference reference) {
        return "<locationUriSet expires=\"" + reference.expires().truncatedTo(ChronoUnit.SECONDS) + "\">"
                + reference.uris().stream()
                        .map(uri -> "<locationURI>" + Xml.escape(uri.toASCIIString()) + "</locationURI>")
                        .collect(Collectors.joining())
                + "</locationUriSet>";
    }

    private static WebResponse message(String root) {
        return WebResponse.ok(MEDIA_TYPE, DECLARATION + root + "\n");
    }
}
