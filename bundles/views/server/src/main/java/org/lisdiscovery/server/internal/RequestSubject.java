package org.lisdiscovery.server.internal;

import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.httpserver.HttpError;
import org.lisdiscovery.httpserver.WebRequest;
import org.lisdiscovery.httpserver.held.HeldError;
import org.lisdiscovery.httpserver.held.RequestedDevice;
import org.lisdiscovery.pidf.Element;

/**
 * The device that a request may be answered about.
 *
 * @param echo the {@code device} element of the answer; empty if the connection named the device (RFC 6155 §2.2)
 */
record RequestSubject(Target target, String echo) {
    /** Decides whom a request is about, or throws a {@link HeldError}, or a {@link HttpError} with status 401. */
    static RequestSubject of(WebRequest request, List<Element> identifiers, ServerSettings settings) {
        boolean token = settings.showsToken(request);
        if (token && !identifiers.isEmpty()) {
            RequestedDevice device = RequestedDevice.of(identifiers);
            return new RequestSubject(device.target(), device.echo());
        }
        boolean login = settings.showsLogin(request);
        if (!token && !login && !settings.logins().isEmpty()) {
            throw new HttpError(401, "unauthorized", "this LIS wants a Basic login, or a token");
        }
        Target sender = settings.proxies()
                .sender(request.peer(), request.header("forwarded"))
                .orElseThrow(() -> new HeldError(
                        "generalLisError", "the reverse proxy did not name the device in a Forwarded header"));
        return itself(sender, identifiers)
                .orElseThrow(() -> aboutAnother(!login && !settings.tokens().isEmpty()));
    }

    /**
     * Returns the sender, unless the identifiers may be another device's. Kamailio would take the sender's location for
     * that device's, as it does not look for the echo.
     */
    private static Optional<RequestSubject> itself(Target sender, List<Element> identifiers) {
        Optional<RequestedDevice> named = RequestedDevice.find(identifiers);
        if (named.isPresent()) {
            // Behind carrier NAT, another port of the same address is another subscriber.
            return named.filter(device -> device.target().address().equals(sender.address()))
                    .filter(device -> device.target().port().isEmpty()
                            || device.target().port().equals(sender.port()))
                    .map(device -> new RequestSubject(sender, device.echo()));
        }
        boolean onlyItsOwn = identifiers.isEmpty()
                || identifiers.stream().anyMatch(id -> id.localName().equals("mac"));
        return onlyItsOwn ? Optional.of(new RequestSubject(sender, "")) : Optional.empty();
    }

    /** A client that has its token as a Basic password sends it only after a challenge. */
    private static RuntimeException aboutAnother(boolean challenge) {
        String why = "a question about another device needs a token; to ask about yourself, leave out <device>";
        return challenge ? new HttpError(401, "unauthorized", why) : new HeldError("badIdentifier", why);
    }
}
