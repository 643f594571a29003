package org.lisdiscovery.web.internal.held;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.pidf.BadDocumentException;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.Xml;
import org.lisdiscovery.pidf.XmlReader;
import org.lisdiscovery.web.internal.http.Refusal;
import org.lisdiscovery.web.internal.http.Request;

/** A {@code locationRequest}. What it does not understand is ignored (RFC 5985 §5.1). For one thread. */
final class LocationRequest {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);
    private static final Duration DISPATCH_WAIT = Duration.ofSeconds(5);

    private final Element root;

    private LocationRequest(Element root) {
        this.root = root;
    }

    /** Reads the body of a POST, or throws a {@link Refusal} (RFC 5985 §8) or a {@link HeldError}. */
    static LocationRequest read(Request request, XmlReader xml) {
        if (!request.mediaType().equals(Messages.MEDIA_TYPE)) {
            throw new Refusal(406, "not-acceptable", "Content-Type must be " + Messages.MEDIA_TYPE);
        }
        if (request.isConditional()) {
            throw new Refusal(412, "precondition-failed", "a HELD request has no If-* header");
        }
        Element root;
        try {
            root = xml.read(request.body(), request.header("content-type"));
        } catch (BadDocumentException e) {
            throw new HeldError("xmlError", Failures.describe(e));
        }
        if (!Xml.is(root, Messages.HELD, "locationRequest")) {
            throw new HeldError("unsupportedMessage", "only <locationRequest> in " + Messages.HELD + " is supported");
        }
        return new LocationRequest(root);
    }

    Wanted wanted() {
        return Xml.child(root, Messages.HELD, "locationType").map(Wanted::read).orElse(Wanted.ANY);
    }

    /** Returns how long the asker will wait; nothing if that is as long as a call would. */
    Optional<Duration> limit() {
        String time = Xml.attribute(root, "responseTime").orElse("emergencyRouting");
        return switch (time) {
            case "emergencyRouting" -> Optional.empty();
            case "emergencyDispatch" -> Optional.of(DISPATCH_WAIT);
            default -> Optional.of(millis(time));
        };
    }

    /** Returns the identifiers in its {@code device} elements. */
    List<Element> identifiers() {
        return Xml.children(root, Messages.IDENTITY, "device").stream()
                .flatMap(device -> Xml.children(device).stream())
                .toList();
    }

    /** Returns the service for which it asks the answering point (RFC 7840). */
    Optional<String> routedService() {
        return Xml.child(root, Messages.ROUTING, "requestRoutingInformation")
                .map(routing -> Xml.attribute(routing, "service").orElse("urn:service:sos"));
    }

    private static Duration millis(String time) {
        if (!time.matches("\\+?\\d+")) {
            throw new HeldError("xmlError", "responseTime must be milliseconds, emergencyRouting or emergencyDispatch");
        }
        return Duration.ofMillis((long) Math.min(Double.parseDouble(time), (double) LONGEST_WAIT.toMillis()));
    }
}
