package org.lisdiscovery.testkit;

import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The XML that the test LIS sends. */
final class HeldDocuments {
    static final String HELD = "urn:ietf:params:xml:ns:geopriv:held";
    static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    /** In the order of the schema of RFC 5139. */
    static final List<String> CIVIC_KEYS = List.of(
            "country", "A1", "A2", "A3", "A4", "A5", "A6", "PRM", "PRD", "RD", "STS", "POD", "POM", "RDSEC", "RDBR",
            "RDSUBBR", "HNO", "HNS", "LMK", "LOC", "FLR", "NAM", "PC", "BLD", "UNIT", "ROOM", "SEAT", "PLC", "PCN",
            "POBOX", "ADDCODE");

    private static final String GEOPRIV = "urn:ietf:params:xml:ns:pidf:geopriv10";

    private HeldDocuments() {}

    static String error(String code, String message) {
        return DECLARATION + "<error xmlns=\"" + HELD + "\" code=\"" + escape(code) + "\"><message xml:lang=\"en\">"
                + escape(message) + "</message></error>";
    }

    static String response(String content) {
        return DECLARATION + "<locationResponse xmlns=\"" + HELD + "\">" + content + "</locationResponse>";
    }

    static String uriSet(List<String> uris, Duration lifetime) {
        return "<locationUriSet expires=\"" + in(lifetime) + "\">"
                + uris.stream().map(uri -> element("locationURI", uri)).collect(Collectors.joining())
                + "</locationUriSet>";
    }

    static String routing(URI answeringPoint) {
        return "<routingInformation xmlns=\"" + HELD + ":ri\"><service serviceUri=\"urn:service:sos\">"
                + element("dest", answeringPoint.toString()) + "</service></routingInformation>";
    }

    static String presence(InetAddress located, String tuples) {
        return "<presence xmlns=\"urn:ietf:params:xml:ns:pidf\" entity=\"pres:"
                + HexFormat.of().formatHex(located.getAddress()) + "@lis.example\">\n" + tuples + "</presence>";
    }

    static String tuple(String id, String location, Duration retention) {
        return "  <tuple id=\"" + id + "\">\n    <status><geopriv xmlns=\"" + GEOPRIV + "\">\n"
                + "      <location-info>\n        " + location + "\n      </location-info>\n"
                + "      <usage-rules xmlns:bp=\"" + GEOPRIV + ":basicPolicy\">\n"
                + "        <bp:retention-expiry>" + in(retention) + "</bp:retention-expiry>\n      </usage-rules>\n"
                + "      <method>Wiremap</method>\n    </geopriv></status>\n"
                + "    <timestamp>" + in(Duration.ZERO) + "</timestamp>\n  </tuple>\n";
    }

    static String civic(Map<String, String> fields) {
        return "<civicAddress xmlns=\"" + GEOPRIV + ":civicAddr\" xml:lang=\"en\">\n          "
                + CIVIC_KEYS.stream()
                        .filter(fields::containsKey)
                        .map(key -> element(key, fields.getOrDefault(key, "")))
                        .collect(Collectors.joining())
                + "\n        </civicAddress>";
    }

    /** A circle whose decimals are the last four bytes of the address. */
    static String circle(InetAddress located) {
        byte[] bytes = located.getAddress();
        int end = bytes.length;
        String position = String.format(
                Locale.ROOT,
                "40.%03d%03d -74.%03d%03d",
                bytes[end - 4] & 0xff,
                bytes[end - 3] & 0xff,
                bytes[end - 2] & 0xff,
                bytes[end - 1] & 0xff);
        return "<gs:Circle xmlns:gs=\"http://www.opengis.net/pidflo/1.0\" xmlns:gml=\"http://www.opengis.net/gml\""
                + " srsName=\"urn:ogc:def:crs:EPSG::4326\"><gml:pos>" + position + "</gml:pos>"
                + "<gs:radius uom=\"urn:ogc:def:uom:EPSG::9001\">30</gs:radius></gs:Circle>";
    }

    static String element(String name, String text) {
        return "<" + name + ">" + escape(text) + "</" + name + ">";
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("\r", "&#13;");
    }

    private static Instant in(Duration time) {
        return Instant.now().plus(time).truncatedTo(ChronoUnit.MILLIS);
    }
}
