package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.message.Via;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Receiver;
import org.lisdiscovery.sip.proxy.internal.transport.Sockets;
import org.lisdiscovery.sip.proxy.internal.transport.TransportSettings;

/** Puts the parts of a proxy together, and hands each message to the right one. For the loop's thread only. */
public final class Router implements Receiver {
    private final Sockets sockets;
    private final Outlet outlet;
    private final Hops hops;
    private final HopNames names;
    private final Lookups lookups;
    private final Relays relays;
    private final Requests requests;
    private RoutingSettings settings;

    public Router(EventLoop loop, TransportSettings transport, RoutingSettings routing, Services services) {
        settings = routing;
        sockets = new Sockets(loop, transport, services.handshakes(), this);
        OwnAddresses own = new OwnAddresses(loop, sockets, () -> settings);
        outlet = new Outlet(loop, sockets, own);
        hops = new Hops(loop, () -> settings, outlet::probe);
        names = new HopNames(loop, services, hops, transport.listen().getAddress());
        lookups = new Lookups(loop, services, () -> settings);
        relays = new Relays(loop, outlet, lookups, () -> settings);
        requests = new Requests(sockets, own, outlet, hops, lookups, relays, names);
    }

    public Sockets sockets() {
        return sockets;
    }

    /** Takes settings. Call {@link #resolveNextHops()} next. */
    public void configure(RoutingSettings changed) {
        settings = changed;
    }

    /** Resolves the next hops now and from time to time, and tells whether any has an address. */
    public CompletableFuture<Boolean> resolveNextHops() {
        return names.resolve(settings.nextHops());
    }

    /** Returns whether any next hop has an address. Unlike all else here, it may be called on any thread. */
    public boolean hasNextHop() {
        return !hops.isEmpty();
    }

    /** Keeps the proxy out of the dialogs that start from now on. */
    public void leavePath() {
        outlet.leavePath();
    }

    /** Sends on every call that is waiting for its location, and makes no other wait. */
    public void stopLookups() {
        lookups.stop();
    }

    public boolean hasUnansweredEmergency() {
        return relays.hasUnansweredEmergency();
    }

    @Override
    public void received(Message message, Flow source, long arrived) {
        if (source.isStream()) {
            outlet.large().heard(source);
        } else {
            relays.noteDatagram(arrived);
        }
        if (!message.isRequest()) {
            route(message, source);
            return;
        }
        Arrival arrival = Arrival.of(message, source, arrived);
        if (arrival != null) {
            requests.route(arrival);
        }
    }

    @Override
    public void unusable(Message head, int status, Flow source) {
        Arrival arrival = head.isRequest() ? Arrival.of(head, source, 0) : null;
        if (arrival != null) {
            outlet.respond(arrival, status);
        }
    }

    private void route(Message response, Flow source) {
        List<String> vias = response.values("via");
        Via ours = Via.of(vias.isEmpty() ? "" : vias.remove(0));
        String branch = ours.parameter("branch");
        String key = Keys.in(branch);
        if (key.isEmpty()) {
            return;
        }
        response.set("Via", vias);
        boolean fromHop = hops.answersFrom(source);
        Hop hop = fromHop ? hops.withId(ours.parameter(Routes.HOP)) : null;
        if (hop != null) {
            hop.heard(response, key.equals(Keys.PROBE));
        }
        Relay relay = relays.find(key);
        if (relay != null) {
            // A caller must not accept its own REGISTER. An answer to a call is welcome from any address.
            if (fromHop || !response.is("REGISTER") || !relay.plan().fromCaller()) {
                relay.received(response, branch, source);
            }
        } else if (!vias.isEmpty() && !isLate(response, key)) {
            Via senders = Via.of(vias.get(0));
            Optional<Flow> back = Outlet.wayBack(ours, senders).filter(flow -> fromHop || leadsToHop(flow, senders));
            back.ifPresent(flow -> outlet.respond(response.bytes(), flow, senders));
        }
    }

    /** Once a relay has ended, only a 2xx is news. A refusal that it has dealt with must not reach the caller now. */
    private boolean isLate(Message response, String key) {
        return response.status() / 100 != 2 && response.is("INVITE") && relays.hasEnded(key);
    }

    /** Otherwise a forged response would make us a relay after all. */
    private boolean leadsToHop(Flow back, Via via) {
        return hops.answersFrom(back) || hops.sender(back, via, true) != null;
    }
}
