package org.lisdiscovery.sip.proxy.internal.routing;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Protocol;

/**
 * Routes the requests of callers. They go to a next hop, whatever they say, unless a signature of ours says otherwise.
 */
final class CallerRequests {
    private final NextHops hops;
    private final ContactBindings bindings;
    private final Moves moves;
    private final RecordRoutes recordRoutes;
    private final OwnAddresses own;
    private final Forwarder forwarder;

    CallerRequests(
            NextHops hops,
            ContactBindings bindings,
            Moves moves,
            RecordRoutes recordRoutes,
            OwnAddresses own,
            Forwarder forwarder) {
        this.hops = hops;
        this.bindings = bindings;
        this.moves = moves;
        this.recordRoutes = recordRoutes;
        this.own = own;
        this.forwarder = forwarder;
    }

    /** Takes a request, and the URI by which its route named the proxy. */
    void route(ReceivedRequest arrival, @Nullable SipUri ours, boolean emergency) {
        Message request = arrival.request();
        FlowToken phone = bindings.tokenFor(arrival);
        SipUri dialog = request.isInDialog() ? ours : null;
        boolean signed = dialog != null && recordRoutes.leadsToPeer(request, dialog);
        boolean moved = dialog != null
                && FlowToken.in(dialog, "")
                        .filter(recorded ->
                                moves.note(arrival, recorded, () -> recordRoutes.isFromPhone(request, dialog)))
                        .isPresent();
        // A dialog that an unlisted far end began has no hop of its own.
        NextHop serving = Optional.ofNullable(dialog)
                .map(uri -> hops.withId(uri.parameter(RouteSet.HOP)))
                .or(() -> signed ? hops.inOrder(request).stream().findFirst().map(Destination::hop) : Optional.empty())
                .orElse(null);
        if (serving == null) {
            forwarder.forward(ForwardingPlan.outbound(arrival, () -> hops.inOrder(request), phone, emergency));
            return;
        }
        boolean routed = !request.first("route").isEmpty();
        Optional<SipServer> next =
                RouteSet.advance(request).filter(uri -> !own.contain(uri)).flatMap(SipServer::of);
        Consumer<List<Destination>> send = found -> {
            Destination to = found.stream()
                    .filter(peer -> mayBypass(serving, peer))
                    .findFirst()
                    .orElse(null);
            if (to == null
                    || found.stream()
                            .anyMatch(peer -> hops.hasAddress(peer.flow().host()))) {
                to = serving.destination();
                if (!routed && next.filter(serving::is).isEmpty()) {
                    routeThrough(serving, request);
                }
            }
            forwarder.forward(ForwardingPlan.inDialog(arrival, to, phone, serving, moved));
        };
        if (signed && next.isPresent() && !serving.hasHostOf(next.get())) {
            forwarder.resolve(next.get(), send);
        } else {
            send.accept(List.of());
        }
    }

    /**
     * A hop that did not record-route expects the dialog to pass it by (RFC 3261 §16.12). But an address of another
     * scope is more likely one that only the hop can reach, and a dialog that began over TLS stays on it.
     */
    private static boolean mayBypass(NextHop hop, Destination peer) {
        InetAddress address = peer.flow().host();
        return Scope.of(address) == Scope.of(hop.flow().host())
                && address.getClass().equals(hop.flow().host().getClass())
                && (hop.flow().protocol() != Protocol.TLS || peer.flow().protocol() == Protocol.TLS);
    }

    /** A proxy that did not record-route may refuse a request in the dialog, unless a Route names it. */
    private static void routeThrough(NextHop hop, Message request) {
        Flow flow = hop.flow();
        String transport = flow.isStream() ? ";transport=" + flow.protocol().lowerCase() : "";
        request.addFirst(
                "Route", "<sip:" + IpAddresses.formatHost(flow.host()) + ":" + flow.port() + transport + ";lr>");
    }
}
