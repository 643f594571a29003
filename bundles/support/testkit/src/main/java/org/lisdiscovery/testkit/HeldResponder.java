package org.lisdiscovery.testkit;

import static org.lisdiscovery.testkit.HeldDocuments.HELD;

import java.io.IOException;
import java.io.StringReader;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The HELD side of the test LIS: decides whom a request is about, and says where that is. */
final class HeldResponder {
    private static final String ID = HELD + ":id";
    private static final String REFERENCES = "/loc/";
    private static final List<String> ALL_TYPES = List.of("civic", "geodetic", "locationURI");
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}");

    final Map<InetAddress, Map<String, String>> places = new ConcurrentHashMap<>();
    final Map<InetAddress, URI> routes = new ConcurrentHashMap<>();
    volatile @Nullable URI defaultRoute;

    private final String scheme;
    /** Guarded by itself. */
    private final DocumentBuilder parser;

    HeldResponder(String scheme) {
        this.scheme = scheme;
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setNamespaceAware(true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            parser = factory.newDocumentBuilder();
            parser.setErrorHandler(new DefaultHandler());
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns a reply that has a body. */
    LisReply answer(LisRequest request, LisReply.Script script) {
        if (request.path().startsWith(REFERENCES)) {
            return literal(request.path().substring(REFERENCES.length()))
                    .map(located -> dereference(request, located, script))
                    .orElseGet(() -> LisReply.status(404));
        }
        if (!request.method().equals("POST")) {
            return LisReply.status(405);
        }
        if (!has(request, "Content-Type", "application/held+xml") || !has(request, "Accept", "application/held+xml")) {
            return LisReply.status(406);
        }
        Element root;
        try {
            synchronized (parser) {
                root = parser.parse(new InputSource(new StringReader(request.body())))
                        .getDocumentElement();
            }
        } catch (SAXException | IOException e) {
            return LisReply.error("xmlError", "Not well-formed XML");
        }
        return HELD.equals(root.getNamespaceURI()) && root.getLocalName().equals("locationRequest")
                ? locate(request, root, script)
                : LisReply.error("unsupportedMessage", "Not a HELD locationRequest");
    }

    private LisReply dereference(LisRequest request, InetAddress located, LisReply.Script script) {
        String presence = presence(located, ALL_TYPES, script);
        return request.method().equals("GET") && has(request, "Accept", "application/pidf+xml")
                ? LisReply.body("application/pidf+xml", HeldDocuments.DECLARATION + presence)
                : LisReply.body(LisReply.HELD_TYPE, HeldDocuments.response(presence));
    }

    private LisReply locate(LisRequest request, Element root, LisReply.Script script) {
        Optional<String> device = script.echo ? text(root, ID, "ip") : Optional.empty();
        Optional<InetAddress> whom = device.isPresent()
                ? literal(device.get())
                : Optional.of(request.peer().getAddress());
        if (whom.isEmpty()) {
            return LisReply.error("badIdentifier", "Not an IP address");
        }
        InetAddress located = whom.get();
        List<String> types = text(root, HELD, "locationType")
                .filter(asked -> !asked.equals("any"))
                .map(asked -> List.of(asked.split("\\s+")))
                .orElse(ALL_TYPES);
        StringBuilder content = new StringBuilder();
        if (script.reference && types.contains("locationURI")) {
            String own = scheme + "://" + request.header("Host").orElse("localhost") + REFERENCES + name(located);
            content.append(
                    HeldDocuments.uriSet(script.uris.isEmpty() ? List.of(own) : script.uris, script.uriLifetime));
        }
        if (script.value) {
            content.append(presence(located, types, script));
        }
        URI route = routes.getOrDefault(located, defaultRoute);
        if (route != null
                && text(root, HELD + ":ri", "requestRoutingInformation").isPresent()) {
            content.append(HeldDocuments.routing(route));
        }
        device.ifPresent(ip -> content.append(echo(root, ip)));
        return LisReply.body(LisReply.HELD_TYPE, HeldDocuments.response(content.toString()));
    }

    private String presence(InetAddress located, List<String> types, LisReply.Script script) {
        if (script.pidf != null) {
            return script.pidf;
        }
        Map<String, String> place = places.get(located);
        StringBuilder tuples = new StringBuilder();
        for (String type : types) {
            if (type.equals("civic")) {
                String civic = HeldDocuments.civic(place == null ? reverseStreet(located) : place);
                tuples.append(HeldDocuments.tuple(type, civic, script.retention));
            } else if (type.equals("geodetic") && place == null) {
                tuples.append(HeldDocuments.tuple(type, HeldDocuments.circle(located), script.retention));
            }
        }
        return tuples.isEmpty() ? "" : HeldDocuments.presence(located, tuples.toString());
    }

    private static Map<String, String> reverseStreet(InetAddress located) {
        return Map.ofEntries(
                Map.entry("country", "US"),
                Map.entry("A1", "NJ"),
                Map.entry("A3", "Testville"),
                Map.entry("RD", "Reverse"),
                Map.entry("STS", "Street"),
                Map.entry("HNO", name(located)),
                Map.entry("PC", "07000"));
    }

    private static String echo(Element root, String ip) {
        StringBuilder echo = new StringBuilder("<device xmlns=\"" + ID + "\">");
        echo.append("<ip v=\"" + (ip.contains(":") ? 6 : 4) + "\">" + HeldDocuments.escape(ip) + "</ip>");
        for (String port : List.of("udpport", "tcpport", "sctpport")) {
            text(root, ID, port).ifPresent(number -> echo.append(HeldDocuments.element(port, number)));
        }
        return echo + "</device>";
    }

    /** Writes an address as RFC 5952 asks: the first of the longest runs of zeros is left out. */
    private static String name(InetAddress address) {
        if (address instanceof Inet4Address) {
            return address.getHostAddress();
        }
        String padded = ":" + address.getHostAddress().replaceFirst("%.*", "") + ":";
        for (int zeros = 8; zeros > 1 && !padded.contains("::"); zeros--) {
            padded = padded.replaceFirst(":" + "0:".repeat(zeros), "::");
        }
        return padded.replaceAll("^:(?!:)|(?<!:):$", "");
    }

    /** Never asks the DNS: in brackets, the JDK takes the text as an IPv6 literal or refuses it. */
    private static Optional<InetAddress> literal(String text) {
        if (!IPV4.matcher(text).matches() && !text.contains(":")) {
            return Optional.empty();
        }
        try {
            return Optional.of(InetAddress.getByName(text.contains(":") ? "[" + text + "]" : text));
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }

    private static Optional<String> text(Element root, String namespace, String name) {
        return Optional.ofNullable(root.getElementsByTagNameNS(namespace, name).item(0))
                .map(element -> element.getTextContent().strip());
    }

    private static boolean has(LisRequest request, String header, String mediaType) {
        return request.header(header).orElse("").contains(mediaType);
    }
}
