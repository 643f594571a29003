package org.lisdiscovery.sip.proxy.internal.routing;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;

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
    private final Predicate<Flow> isListed;

    RecordRoutes(OwnAddresses own, Supplier<RouteKey> key, Predicate<Flow> isListed) {
        this.isListed = isListed;
        this.own = own;
        this.key = key;
    }

    /** Asks to see what follows a request that is about to leave. */
    void add(ForwardingPlan plan, Message request, Destination to, @Nullable FromMapping mapping) {
        if (request.is("REGISTER")) {
            addPath(plan, request, to);
        } else if (mayStartDialog(request)) {
            boolean secure = SipUri.isSecure(request.uri());
            String inward = own.uri(plan.arrival().source(), secure);
            String onward = own.uri(to.flow(), secure);
            String parameters = dialogParameters(plan, request, to);
            if (mapping != null) {
                parameters += mapping.routeParameter(request, key.get());
            }
            if (!inward.equals(onward)) {
                parameters = ";" + RouteSet.DOUBLE + "=on" + parameters;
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
    void signPeer(Message response, NextHop hop, boolean always) {
        List<String> entries = response.values("record-route");
        if (entries.isEmpty()) {
            return;
        }
        String contact = NameAddress.of(response.first("contact")).uri();
        for (int i = 0; i < entries.size(); i++) {
            List<String> beyond = new ArrayList<>(entries.subList(0, i));
            Collections.reverse(beyond);
            boolean wanted = entries.get(i).contains(";" + RouteSet.SIGNATURE + "=")
                    && (always
                            || nextServer(beyond, contact)
                                    .filter(hop::hasHostOf)
                                    .isEmpty());
            SipUri ours = wanted ? SipUri.parse(SipUri.in(entries.get(i))).orElse(null) : null;
            if (ours != null && verifies(ours, FROM_PHONE, response, response.fromTag())) {
                String peer = ";" + PEER + "=" + key.get().sign(peer(response, beyond, contact));
                for (int j = i; j <= (ours.has(RouteSet.DOUBLE) ? i + 1 : i) && j < entries.size(); j++) {
                    NameAddress entry = NameAddress.of(entries.get(j));
                    entries.set(j, entry.with(entry.uri() + peer));
                }
                response.set("Record-Route", entries);
                return;
            }
        }
    }

    /** Returns the caller's two names, if a dialog's route has them. */
    @Nullable
    FromMapping mappingIn(@Nullable SipUri ours, Message request) {
        return ours == null ? null : FromMapping.in(ours, request, key.get());
    }

    /** Returns whether a phone's request goes to the very far end that its dialog began with. */
    boolean leadsToPeer(Message request, SipUri ours) {
        return ours.has(PEER)
                && key.get().verifies(ours.parameter(PEER), peer(request, request.values("route"), request.uri()));
    }

    /** Returns whether a signature shows that a request is for the phone. Its tags tell a dialog's two sides apart. */
    boolean isForPhone(Message request, SipUri ours) {
        if (FlowToken.in(ours, "")
                .filter(token -> key.get().verifies(ours.parameter(RouteSet.SIGNATURE), PATH, token.parameters("")))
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
    private void addPath(ForwardingPlan plan, Message request, Destination to) {
        FlowToken phone = plan.phone();
        boolean outbound = plan.arrival().asksForOutbound();
        if (plan.fromCaller() && phone != null && phone.pinned() && (outbound || request.supports("path"))) {
            String token = new FlowToken(phone.flow(), true).parameters("");
            request.addFirst(
                    "Path",
                    "<" + own.uri(to.flow(), false) + hop(plan, to) + token + signature(PATH, token)
                            + (outbound ? ";" + RouteSet.OUTBOUND : "") + ">");
        }
    }

    private String dialogParameters(ForwardingPlan plan, Message request, Destination to) {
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
        // Anybody can call their own signed Contact, and must not get a signature for somebody else's address by that.
        InetAddress source = plan.arrival().source().host();
        boolean vouched = isListed.test(plan.arrival().source())
                || nextServer(earlier, contact)
                        .flatMap(SipServer::address)
                        .filter(source::equals)
                        .isPresent();
        return parameters + (vouched ? ";" + PEER + "=" + key.get().sign(peer(request, earlier, contact)) : "");
    }

    private boolean verifies(SipUri ours, String direction, Message message, String tag) {
        return FlowToken.in(ours, "")
                .filter(token -> key.get()
                        .verifies(
                                ours.parameter(RouteSet.SIGNATURE),
                                direction,
                                token.parameters(""),
                                message.first("call-id"),
                                tag))
                .isPresent();
    }

    private String signature(String... parts) {
        return ";" + RouteSet.SIGNATURE + "=" + key.get().sign(parts);
    }

    /** Covers the whole route, since a strict router in it would become the Request-URI (RFC 3261 §16.6, step 6). */
    private static String peer(Message message, List<String> routes, String contactUri) {
        return Stream.concat(routes.stream().map(SipUri::in), Stream.of(contactUri))
                .map(uri -> new NameAddress("", uri, "").addressOfRecord()
                        + SipUri.parse(uri)
                                .map(parsed ->
                                        " " + parsed.transport().toLowerCase(Locale.ROOT) + " " + parsed.has("lr"))
                                .orElse(""))
                .collect(Collectors.joining("\n", PEER + "\n" + message.first("call-id") + "\n", ""));
    }

    private static Optional<SipServer> nextServer(List<String> routes, String contactUri) {
        return SipUri.parse(routes.isEmpty() ? contactUri : SipUri.in(routes.get(0)))
                .flatMap(SipServer::of);
    }

    private static String hop(ForwardingPlan plan, Destination to) {
        NextHop hop = to.hop() == null ? plan.hop() : to.hop();
        return hop == null ? "" : ";" + RouteSet.HOP + "=" + hop.id();
    }

    /** A NOTIFY may start one although it has a To tag (RFC 6665 §4.3). */
    private static boolean mayStartDialog(Message request) {
        return request.is("NOTIFY") || (!request.is("CANCEL") && !request.is("ACK") && !request.isInDialog());
    }
}
