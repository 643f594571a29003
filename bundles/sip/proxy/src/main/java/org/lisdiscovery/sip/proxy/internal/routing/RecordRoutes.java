package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.message.SipUri;

/**
 * Writes the proxy's Record-Route and Path, and reads them when they come back as Route. They hold all that the proxy
 * knows of a dialog or a registration: its next hop, the way to its phone, and signatures.
 */
final class RecordRoutes {
    /** Signs the far end's address, which the phone's requests may then be sent to. */
    private static final String PEER = "peer";

    private static final String FROM_PHONE = "out";
    private static final String TO_PHONE = "in";
    private static final String PATH = "path";

    private final OwnAddresses own;
    private final Supplier<RouteKey> key;

    RecordRoutes(OwnAddresses own, Supplier<RouteKey> key) {
        this.own = own;
        this.key = key;
    }

    /** Asks to see what follows a request that is about to leave. */
    void add(Plan plan, Message request, Destination to) {
        if (request.is("REGISTER")) {
            addPath(plan, request, to);
        } else if (mayStartDialog(request)) {
            boolean secure = SipUri.isSecure(request.uri());
            String inward = own.uri(plan.arrival().source(), secure);
            String onward = own.uri(to.flow(), secure);
            String parameters = dialogParameters(plan, request, to);
            if (!inward.equals(onward)) {
                parameters = ";" + Routes.DOUBLE + "=on" + parameters;
                request.addFirst("Record-Route", "<" + inward + parameters + ">");
            }
            request.addFirst("Record-Route", "<" + onward + parameters + ">");
        }
    }

    /**
     * Signs the far end's address into our entry of a response on its way to the caller (RFC 3261 §16.7, step 4).
     *
     * @param always whether to do so even if the far end is the hop itself
     */
    void signPeer(Message response, Hop hop, boolean always) {
        List<String> entries = response.values("record-route");
        String contact = NameAddress.of(response.first("contact")).uri();
        for (int i = 0; i < entries.size(); i++) {
            String next = i == 0 ? contact : SipUri.in(entries.get(i - 1));
            SipUri ours = !entries.get(i).contains(";" + Routes.SIGNATURE + "=")
                            || (!always
                                    && SipUri.parse(next)
                                            .flatMap(Server::of)
                                            .filter(hop::hasHostOf)
                                            .isPresent())
                    ? null
                    : SipUri.parse(SipUri.in(entries.get(i))).orElse(null);
            if (ours != null && verifies(ours, FROM_PHONE, response, response.fromTag())) {
                String peer = ";" + PEER + "=" + key.get().sign(peer(response, next, contact));
                for (int j = i; j <= (ours.has(Routes.DOUBLE) ? i + 1 : i) && j < entries.size(); j++) {
                    NameAddress entry = NameAddress.of(entries.get(j));
                    entries.set(j, entry.with(entry.uri() + peer));
                }
                response.set("Record-Route", entries);
                return;
            }
        }
    }

    /** Returns whether a phone's request goes to the very far end that its dialog began with. */
    boolean leadsToPeer(Message request, SipUri ours) {
        List<String> routes = request.values("route");
        String next = routes.isEmpty() ? request.uri() : SipUri.in(routes.get(0));
        return key.get().verifies(ours.parameter(PEER), peer(request, next, request.uri()));
    }

    /** Returns whether a signature shows that a request is for the phone. Its tags tell a dialog's two sides apart. */
    boolean isForPhone(Message request, SipUri ours) {
        if (FlowToken.in(ours, "")
                .filter(token -> key.get().verifies(ours.parameter(Routes.SIGNATURE), PATH, token.parameters("")))
                .isPresent()) {
            return true;
        }
        return request.isInDialog()
                && (verifies(ours, FROM_PHONE, request, request.toTag())
                        || (verifies(ours, TO_PHONE, request, request.fromTag())
                                && !request.fromTag().equals(request.toTag())));
    }

    /** Returns whether a signature shows that a request is the phone's, in a dialog that the proxy let it have. */
    boolean isFromPhone(Message request, SipUri ours) {
        return verifies(ours, FROM_PHONE, request, request.fromTag())
                || verifies(ours, TO_PHONE, request, request.toTag());
    }

    /** RFC 3327, and RFC 5626 §5.1 for a phone that asks for outbound. */
    private void addPath(Plan plan, Message request, Destination to) {
        FlowToken phone = plan.phone();
        boolean outbound = plan.arrival().asksForOutbound();
        if (plan.fromCaller() && phone != null && phone.pinned() && (outbound || request.supports("path"))) {
            String token = new FlowToken(phone.flow(), true).parameters("");
            request.addFirst(
                    "Path",
                    "<" + own.uri(to.flow(), false) + hop(plan, to) + token + signature(PATH, token)
                            + (outbound ? ";" + Routes.OUTBOUND : "") + ">");
        }
    }

    private String dialogParameters(Plan plan, Message request, Destination to) {
        boolean fromPhone = plan.fromCaller() || to.hop() != null;
        FlowToken phone = plan.phone();
        if (phone == null) {
            phone = fromPhone ? new FlowToken(plan.arrival().back(), true) : new FlowToken(to.flow(), false);
        }
        String token = phone.parameters("");
        String parameters = hop(plan, to)
                + token
                + signature(fromPhone ? FROM_PHONE : TO_PHONE, token, request.first("call-id"), request.fromTag());
        if (fromPhone) {
            return parameters;
        }
        List<String> earlier = request.values("record-route");
        String contact = NameAddress.of(request.first("contact")).uri();
        String next = earlier.isEmpty() ? contact : SipUri.in(earlier.get(0));
        return parameters + ";" + PEER + "=" + key.get().sign(peer(request, next, contact));
    }

    private boolean verifies(SipUri ours, String direction, Message message, String tag) {
        return FlowToken.in(ours, "")
                .filter(token -> key.get()
                        .verifies(
                                ours.parameter(Routes.SIGNATURE),
                                direction,
                                token.parameters(""),
                                message.first("call-id"),
                                tag))
                .isPresent();
    }

    private String signature(String... parts) {
        return ";" + Routes.SIGNATURE + "=" + key.get().sign(parts);
    }

    private static String[] peer(Message message, String nextUri, String contactUri) {
        String next = SipUri.parse(nextUri)
                .map(uri -> (uri.transport() + " " + uri.host() + " " + uri.port()).toLowerCase(Locale.ROOT))
                .orElse("");
        return new String[] {PEER, message.first("call-id"), next, new NameAddress("", contactUri, "").addressOfRecord()
        };
    }

    private static String hop(Plan plan, Destination to) {
        Hop hop = to.hop() == null ? plan.hop() : to.hop();
        return hop == null ? "" : ";" + Routes.HOP + "=" + hop.id();
    }

    /** A NOTIFY may start one although it has a To tag (RFC 6665 §4.3). */
    private static boolean mayStartDialog(Message request) {
        return request.is("NOTIFY") || (!request.is("CANCEL") && !request.is("ACK") && !request.isInDialog());
    }
}
