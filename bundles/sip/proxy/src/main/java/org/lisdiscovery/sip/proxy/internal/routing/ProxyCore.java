package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Receiver;
import org.lisdiscovery.sip.proxy.internal.transport.Sockets;
import org.lisdiscovery.sip.proxy.internal.transport.TransportSettings;

/**
 * Puts the parts of a proxy together, and hands each message to the request or the response router. For the loop's
 * thread only.
 */
public final class ProxyCore implements Receiver {
    private final Sockets sockets;
    private final MessageSender outlet;
    private final NextHops hops;
    private final NextHopNames names;
    private final EmergencyCallsClient lookups;
    private final Transactions transactions;
    private final RequestRouter requests;
    private final ResponseRouter responses;
    private RoutingSettings settings;

    public ProxyCore(EventLoop loop, TransportSettings transport, RoutingSettings routing, OutsideServices services) {
        settings = routing;
        sockets = new Sockets(loop, transport, services.handshakes(), this);
        OwnAddresses own = new OwnAddresses(loop, sockets, () -> settings);
        outlet = new MessageSender(loop, sockets, own, () -> settings, this::isListed);
        hops = new NextHops(loop, () -> settings, outlet::probe);
        names = new NextHopNames(loop, services, hops, transport.listen().getAddress());
        lookups = new EmergencyCallsClient(loop, services, () -> settings);
        ContactBindings bindings = new ContactBindings(loop);
        Moves moves = new Moves(loop, sockets, bindings);
        CallbackBindings callbacks = new LocalCallbackBindings(loop);
        transactions = new Transactions(loop, outlet, lookups, bindings, callbacks, () -> settings);
        Forwarder forwarder = new Forwarder(outlet, transactions, names);
        requests = new RequestRouter(
                loop,
                own,
                outlet,
                hops,
                lookups,
                transactions,
                bindings,
                new AccessControl(hops, outlet.recordRoutes(), lookups, () -> settings),
                new CallerRequests(hops, bindings, moves, outlet.recordRoutes(), own, forwarder),
                new HopRequests(loop, hops, bindings, moves, own, outlet, forwarder, () -> settings),
                new CallbackRouter(callbacks, bindings, moves, own, forwarder));
        responses = new ResponseRouter(loop, own, outlet, hops, transactions, moves, () -> settings);
    }

    private boolean isListed(Flow source) {
        return hops.answersFrom(source);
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

    /** Starts the lookups of the calls that have been waiting for the emergency call service. */
    public void resumeLookups() {
        lookups.resume();
    }

    /** Keeps the proxy out of the dialogs that start from now on. */
    public void leavePath() {
        outlet.leavePath();
    }

    /** Sends on every call that is waiting for its location, and lets no later call wait. */
    public void stopLookups() {
        lookups.stop();
    }

    public boolean hasUnansweredEmergency() {
        return transactions.hasUnansweredEmergency();
    }

    @Override
    public void received(Message message, Flow source, long arrived) {
        if (source.isStream()) {
            outlet.large().heard(source);
        } else {
            transactions.noteDatagram(arrived);
        }
        if (!message.isRequest()) {
            responses.route(message, source);
            return;
        }
        ReceivedRequest arrival = ReceivedRequest.of(message, source, arrived);
        if (arrival != null) {
            requests.route(arrival);
        }
    }

    @Override
    public boolean isEmergency(Message message, Flow source) {
        return lookups.isEmergency(message, source);
    }

    @Override
    public void unusable(Message head, int status, Flow source) {
        ReceivedRequest arrival = head.isRequest() ? ReceivedRequest.of(head, source, 0) : null;
        if (arrival != null) {
            outlet.respond(arrival, status);
        }
    }
}
