package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.List;
import java.util.Optional;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.sip.proxy.internal.message.Message;

/** The Route header's rules, for loose and for strict routers. */
final class RouteSet {
    /** Marks the two values of a double Record-Route (RFC 5658). */
    static final String DOUBLE = "r2";
    /** In our URIs and Vias: the next hop that serves the dialog or the request. */
    static final String HOP = "hop";
    /** In our URIs and Vias: the way to the caller, where its own headers would not lead there. */
    static final String FLOW = "flow";

    /** In our URIs and Vias: shows that we wrote the way to a phone or to an unlisted far end. */
    static final String SIGNATURE = "sig";

    /** In our Path: we keep the phone's flow (RFC 5626 §5.1). */
    static final String OUTBOUND = "ob";

    private RouteSet() {}

    /** Takes the proxy out of a request's route (RFC 3261 §16.4), and returns the URI that named it. */
    static Optional<SipUri> leave(Message request, OwnAddresses own) {
        List<String> routes = request.values("route");
        if (routes.isEmpty()) {
            return Optional.empty();
        }
        Optional<SipUri> ours = request.uri().indexOf('@') >= 0
                ? Optional.empty()
                : SipUri.parse(request.uri()).filter(uri -> uri.has("lr") && own.contain(uri));
        if (ours.isPresent()) {
            request.uri(SipUri.in(routes.remove(routes.size() - 1)));
        } else {
            ours = takeOwn(routes, own);
        }
        if (ours.isPresent()) {
            if (ours.get().has(DOUBLE)) {
                takeOwn(routes, own);
            }
            request.set("Route", routes);
        }
        return ours;
    }

    /** Returns the URI that a request goes to next, having rewritten it if that is a strict router (§16.6, step 6). */
    static Optional<SipUri> advance(Message request) {
        List<String> routes = request.values("route");
        if (routes.isEmpty()) {
            return SipUri.parse(request.uri());
        }
        Optional<SipUri> next = SipUri.parse(SipUri.in(routes.get(0)));
        if (next.isPresent() && !next.get().has("lr")) {
            routes.add("<" + request.uri() + ">");
            request.uri(SipUri.in(routes.remove(0)));
            request.set("Route", routes);
        }
        return next;
    }

    private static Optional<SipUri> takeOwn(List<String> routes, OwnAddresses own) {
        Optional<SipUri> first = routes.isEmpty()
                ? Optional.empty()
                : SipUri.parse(SipUri.in(routes.get(0))).filter(own::contain);
        first.ifPresent(uri -> routes.remove(0));
        return first;
    }
}
