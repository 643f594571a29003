package org.lisdiscovery.httpserver.held;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.httpserver.HttpError;
import org.lisdiscovery.httpserver.WebRequest;
import org.lisdiscovery.pidf.BadDocumentException;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.Xml;
import org.lisdiscovery.pidf.XmlReader;

/** A parsed {@code locationRequest}. Unknown parts are ignored (RFC 5985 §5.1). Not thread-safe. */
public final class LocationRequest {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);
    private static final Duration DISPATCH_WAIT = Duration.ofSeconds(5);
    private static final Set<String> NAMESPACES = Set.of(HeldMessages.HELD, HeldMessages.IDENTITY, "");

    private final Element root;

    private LocationRequest(Element root) {
        this.root = root;
    }

    /** Reads the body of a POST, or throws a {@link HttpError} (RFC 5985 §8) or a {@link HeldError}. */
    public static LocationRequest read(WebRequest request, XmlReader xml) {
        // Clients send whatever Content-Type their HTTP library sets, so it is checked only when a web page sent the
        // request (it has an Origin header): an HTML form must not get through.
        boolean labelledXml =
                request.mediaType().endsWith("/xml") || request.mediaType().endsWith("+xml");
        if (!labelledXml && !request.header("origin").isEmpty()) {
            throw notAcceptable();
        }
        if (request.isConditional()) {
            throw new HttpError(412, "precondition-failed", "a HELD request has no If-* header");
        }
        try {
            return of(xml.read(request.body(), request.header("content-type")));
        } catch (BadDocumentException e) {
            throw labelledXml ? new HeldError("xmlError", Failures.describe(e)) : notAcceptable();
        }
    }

    /** Takes a document's root, or throws a {@link HeldError}. */
    public static LocationRequest of(Element root) {
        if (!is(root, "locationRequest")) {
            throw new HeldError(
                    "unsupportedMessage", "only <locationRequest> in " + HeldMessages.HELD + " is supported");
        }
        return new LocationRequest(root);
    }

    public RequestedTypes wanted() {
        return RequestedTypes.read(children("locationType"));
    }

    /** Returns how long the client will wait, or nothing if the deadline of a call applies. */
    public Optional<Duration> limit() {
        String time = Xml.attribute(root, "responseTime").orElse("emergencyRouting");
        return switch (time.toLowerCase(Locale.ROOT)) {
            case "emergencyrouting" -> Optional.empty();
            case "emergencydispatch" -> Optional.of(DISPATCH_WAIT);
            default -> Optional.of(millis(time));
        };
    }

    /** Returns the identifiers in the request's {@code device} elements. */
    public List<Element> identifiers() {
        return children("device").stream()
                .flatMap(device -> Xml.children(device).stream())
                .toList();
    }

    /** Returns the elements in the request's {@code measurements} (RFC 7105), whatever their namespace. */
    public List<Element> measurements() {
        return Xml.children(root).stream()
                .filter(child -> child.localName().equals("measurements"))
                .flatMap(container -> Xml.children(container).stream())
                .toList();
    }

    /** Returns the service for which the request asks for routing information (RFC 7840). */
    public Optional<String> routedService() {
        return Xml.child(root, HeldMessages.ROUTING, "requestRoutingInformation")
                .map(routing -> Xml.attribute(routing, "service").orElse("urn:service:sos"));
    }

    /** Accepts HELD's namespace, the identity namespace and none, since clients mix these up or leave them out. */
    public static boolean isOurs(Element element) {
        return NAMESPACES.contains(element.namespace());
    }

    private static boolean is(Element element, String name) {
        return element.localName().equals(name) && isOurs(element);
    }

    private List<Element> children(String name) {
        return Xml.children(root).stream().filter(child -> is(child, name)).toList();
    }

    private static HttpError notAcceptable() {
        return new HttpError(406, "not-acceptable", "Content-Type must be " + HeldMessages.MEDIA_TYPE);
    }

    private static Duration millis(String time) {
        if (!time.matches("\\+?\\d+(?:\\.\\d*)?")) {
            throw new HeldError("xmlError", "responseTime must be milliseconds, emergencyRouting or emergencyDispatch");
        }
        return Duration.ofMillis((long) Math.min(Double.parseDouble(time), (double) LONGEST_WAIT.toMillis()));
    }
}
