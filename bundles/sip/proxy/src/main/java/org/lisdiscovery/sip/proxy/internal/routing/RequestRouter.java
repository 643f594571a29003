package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.common.sip.Via;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;

/** Checks a request (RFC 3261 §16.3, §16.4), and tells which side it comes from. */
final class RequestRouter {
    private static final List<String> REQUIRED = List.of("from", "to", "call-id", "cseq");

    private final EventLoop loop;
    private final OwnAddresses own;
    private final MessageSender outlet;
    private final NextHops hops;
    private final EmergencyCallsClient lookups;
    private final Transactions transactions;
    private final ContactBindings bindings;
    private final AccessControl access;
    private final CallerRequests fromCallers;
    private final HopRequests fromHops;
    private final CallbackRouter callbacks;

    RequestRouter(
            EventLoop loop,
            OwnAddresses own,
            MessageSender outlet,
            NextHops hops,
            EmergencyCallsClient lookups,
            Transactions transactions,
            ContactBindings bindings,
            AccessControl access,
            CallerRequests fromCallers,
            HopRequests fromHops,
            CallbackRouter callbacks) {
        this.loop = loop;
        this.own = own;
        this.outlet = outlet;
        this.hops = hops;
        this.lookups = lookups;
        this.transactions = transactions;
        this.bindings = bindings;
        this.access = access;
        this.fromCallers = fromCallers;
        this.fromHops = fromHops;
        this.callbacks = callbacks;
    }

    void route(ReceivedRequest arrival) {
        Message request = arrival.request();
        if (!isComplete(request)) {
            outlet.respond(arrival, 400);
            return;
        }
        if (transactions.absorb(arrival)
                || (request.is("ACK") && request.toTag().equals(arrival.ownTag()))) {
            return;
        }
        SipUri ours = RouteSet.leave(request, own).orElse(null);
        dispatch(arrival.with(outlet.recordRoutes().mappingIn(ours, request)), ours);
    }

    private void dispatch(ReceivedRequest arrival, @Nullable SipUri ours) {
        Message request = arrival.request();
        boolean emergency = lookups.isEmergency(request, arrival.source());
        NextHop sender = hops.sender(arrival.source(), arrival.via(), request.isInDialog());
        boolean listed = sender != null || hops.isListedSource(arrival.source().host());
        if (!countHop(request)) {
            outlet.respond(arrival, request.is("OPTIONS") ? 200 : 483);
        } else if (!listed) {
            fromUnlisted(arrival, ours, emergency);
        } else if (isPing(request)) {
            outlet.respond(arrival, 200);
        } else if (isPhoneOfItsDialog(arrival, ours)) {
            fromCallers.route(arrival, ours, false);
        } else if (!emergency && callbacks.mayConcern(request)) {
            callbacks.route(arrival, sender, () -> fromHops.route(arrival, sender, ours, false));
        } else {
            fromHops.route(arrival, sender, ours, emergency);
        }
    }

    private void fromUnlisted(ReceivedRequest arrival, @Nullable SipUri ours, boolean emergency) {
        Message request = arrival.request();
        if (!emergency) {
            if (!request.isInDialog() && looksLikeNextHop(arrival, ours)) {
                loop.warn(
                        "A request from {} looks like a next hop's. If it is, add that address to next.hop.sources in org.lisdiscovery.proxy",
                        arrival.source());
            }
            if (!isPhoneOfItsDialog(arrival, ours) && fromHops.routeIfSigned(arrival, ours)) {
                return;
            }
        }
        if (!access.admits(arrival, ours, emergency)) {
            loop.warn(
                    emergency
                            ? "An emergency call from {} is refused: it is not in allow, and allow.any.emergency is off"
                            : "A request from {} is refused. List a caller in allow, or a next hop in next.hop.sources",
                    arrival.source());
            outlet.respond(arrival, 403);
        } else if (isPing(request)) {
            outlet.respond(arrival, 200);
        } else {
            fromCallers.route(arrival, ours, emergency);
        }
    }

    /** Returns whether a new request has something that only a next hop would write. */
    private boolean looksLikeNextHop(ReceivedRequest arrival, @Nullable SipUri ours) {
        Message request = arrival.request();
        if (request.is("REGISTER")) {
            return false;
        }
        Optional<FlowToken> token = outlet.contacts()
                .tokenIn(request.uri(), false)
                .or(() -> ours == null ? Optional.empty() : FlowToken.in(ours, ""));
        return token.filter(found -> !found.flow().equals(arrival.back())).isPresent()
                || request.first("priority").equalsIgnoreCase("psap-callback")
                || (!arrival.source().host().isLoopbackAddress() && namesHop(arrival.via()))
                || (request.is("INVITE") && !bindings.isEmpty() && callsRegisteredPhone(arrival));
    }

    private boolean namesHop(Via via) {
        return IpAddresses.tryParse(via.host()).filter(hops::hasAddress).isPresent();
    }

    private boolean callsRegisteredPhone(ReceivedRequest arrival) {
        Message request = arrival.request();
        return !bindings.hasRegistered(arrival)
                && (bindings.withContact(request).isPresent()
                        || (bindings.withUser(request).isPresent()
                                && SipUri.parse(request.uri())
                                        .filter(own::contain)
                                        .isPresent()));
    }

    /** Returns whether a request is an OPTIONS for the proxy itself. */
    private boolean isPing(Message request) {
        return request.is("OPTIONS")
                && !request.isInDialog()
                && request.first("route").isEmpty()
                && SipUri.parse(request.uri())
                        .filter(uri -> !uri.hasUser() && own.contain(uri))
                        .isPresent()
                && outlet.contacts().tokenIn(request.uri(), false).isEmpty();
    }

    /** Returns whether a request comes over the very flow that its dialog's route leads back to. */
    private static boolean isPhoneOfItsDialog(ReceivedRequest arrival, @Nullable SipUri ours) {
        return ours != null
                && arrival.request().isInDialog()
                && FlowToken.in(ours, "")
                        .filter(token -> token.flow().equals(arrival.back()))
                        .isPresent();
    }

    private static boolean isComplete(Message request) {
        for (String key : REQUIRED) {
            if (request.first(key).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** Lowers Max-Forwards, and returns false if it cannot. A missing or malformed value is replaced by 70. */
    private static boolean countHop(Message request) {
        int left = request.number("max-forwards");
        request.set("Max-Forwards", List.of(Integer.toString(left < 1 || left > 255 ? 70 : left - 1)));
        return left != 0;
    }
}
