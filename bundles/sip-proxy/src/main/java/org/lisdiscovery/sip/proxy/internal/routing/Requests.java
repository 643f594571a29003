package org.lisdiscovery.sip.proxy.internal.routing;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.message.SipUri;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Sockets;

/**
 * Decides where a request goes (RFC 3261 §16.3 to §16.5). One from a next hop goes where it says; one from anybody else
 * goes to a next hop, whatever it says.
 */
final class Requests {
    private static final List<String> REQUIRED = List.of("from", "to", "call-id", "cseq");
    private static final int MAX_RESOLVING = 256;

    private final Sockets sockets;
    private final OwnAddresses own;
    private final Outlet outlet;
    private final Hops hops;
    private final Lookups lookups;
    private final Relays relays;
    private final HopNames names;
    private int resolving;

    Requests(
            Sockets sockets,
            OwnAddresses own,
            Outlet outlet,
            Hops hops,
            Lookups lookups,
            Relays relays,
            HopNames names) {
        this.sockets = sockets;
        this.own = own;
        this.outlet = outlet;
        this.hops = hops;
        this.lookups = lookups;
        this.relays = relays;
        this.names = names;
    }

    void route(Arrival arrival) {
        Message request = arrival.request();
        if (!isComplete(request)) {
            outlet.respond(arrival, 400);
            return;
        }
        String toTag = request.toTag();
        if (relays.absorb(arrival) || (request.is("ACK") && toTag.equals(arrival.ownTag()))) {
            return;
        }
        if (!countHop(request)) {
            outlet.respond(arrival, request.is("OPTIONS") ? 200 : 483);
            return;
        }
        Optional<SipUri> ours = Routes.leave(request, own);
        if (request.is("OPTIONS") && toTag.isEmpty() && isForUs(request)) {
            outlet.respond(arrival, 200);
            return;
        }
        Hop sender = hops.sender(arrival.source(), arrival.via(), !toTag.isEmpty());
        if (sender != null || hops.isListedSource(arrival.source().host())) {
            fromNextHop(arrival, sender, ours);
        } else {
            fromCaller(arrival, !toTag.isEmpty(), ours);
        }
    }

    private void fromCaller(Arrival arrival, boolean inDialog, Optional<SipUri> ours) {
        Message request = arrival.request();
        Hop serving = inDialog
                ? ours.map(uri -> hops.withId(uri.parameter(Routes.HOP))).orElse(null)
                : null;
        if (serving != null) {
            Routes.advance(request);
            dispatch(new Plan(arrival, () -> List.of(serving.destination()), null, null, true), false);
            return;
        }
        boolean needsFlow =
                arrival.source().isStream() || !arrival.via().parameter("rport").isEmpty();
        Flow caller = arrival.direct() && needsFlow ? arrival.source() : null;
        dispatch(
                new Plan(arrival, hops::inOrder, caller, null, true),
                request.is("INVITE") && !inDialog && lookups.isEmergency(request));
    }

    private void fromNextHop(Arrival arrival, @Nullable Hop sender, Optional<SipUri> ours) {
        Message request = arrival.request();
        Flow caller = ours.flatMap(uri -> Flow.ofToken(uri.parameter(Routes.FLOW)))
                .filter(flow -> request.first("route").isEmpty() && (!flow.isStream() || sockets.isConnected(flow)))
                .orElse(null);
        Consumer<List<Destination>> next =
                found -> dispatch(new Plan(arrival, () -> found, caller, sender, false), false);
        if (caller != null) {
            next.accept(List.of(new Destination(caller, "", null)));
            return;
        }
        Optional<SipUri> target = Routes.advance(request);
        Optional<Server> server = target.flatMap(Server::of);
        if (server.isEmpty()) {
            outlet.respond(arrival, 416);
        } else if (own.contain(target.orElseThrow())) {
            outlet.respond(arrival, 404);
        } else {
            resolve(server.get(), next);
        }
    }

    private void resolve(Server server, Consumer<List<Destination>> next) {
        Optional<InetAddress> literal = server.address();
        if (literal.isPresent() || resolving >= MAX_RESOLVING) {
            next.accept(literal.stream().map(server::at).toList());
            return;
        }
        resolving++;
        names.addresses(server.host()).thenAccept(found -> {
            resolving--;
            next.accept(found.stream().map(server::at).toList());
        });
    }

    /**
     * State is kept for an emergency call; for a REGISTER, whose success is of interest; and where either side is
     * a connection, as that side will not retransmit (RFC 3261 §16.1).
     */
    private void dispatch(Plan plan, boolean emergency) {
        Arrival arrival = plan.arrival();
        Message request = arrival.request();
        boolean follows = request.is("ACK") || request.is("CANCEL");
        List<Destination> destinations = plan.destinations().get();
        boolean connected = arrival.source().isStream()
                || (!destinations.isEmpty() && destinations.get(0).flow().isStream());
        if (!follows && (emergency || connected || request.is("REGISTER")) && relays.start(plan, emergency)) {
            return;
        }
        if (destinations.isEmpty()) {
            outlet.respond(arrival, 503);
        } else {
            forwardStatelessly(plan, destinations, follows);
        }
    }

    private void forwardStatelessly(Plan plan, List<Destination> destinations, boolean follows) {
        Arrival arrival = plan.arrival();
        Message request = arrival.request();
        String branch = Keys.branch(arrival.key(), 0);
        outlet.forward(plan, request, destinations.get(0), branch, cause -> {
            // With another to turn to, the sender's retransmission will get through.
            if (destinations.size() == 1 || arrival.source().isStream()) {
                outlet.respond(arrival, 503);
            }
        });
        // The order may have changed since the INVITE that this belongs to, and we have not noted where that went.
        for (Destination other : follows ? destinations.subList(1, destinations.size()) : List.<Destination>of()) {
            if (other.hop() != null && other.hop().mayBeRinging()) {
                outlet.forward(plan, request, other, branch, cause -> {});
            }
        }
    }

    private boolean isForUs(Message request) {
        return request.first("route").isEmpty()
                && SipUri.parse(request.uri())
                        .filter(uri -> !uri.hasUser() && own.contain(uri))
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

    /** Lowers Max-Forwards, and returns false if it cannot. One that is missing or nonsense starts anew. */
    private static boolean countHop(Message request) {
        int left = request.number("max-forwards");
        request.set("Max-Forwards", List.of(Integer.toString(left < 1 || left > 255 ? 70 : left - 1)));
        return left != 0;
    }
}
