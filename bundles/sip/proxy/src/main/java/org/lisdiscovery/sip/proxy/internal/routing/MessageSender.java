package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.sip.Via;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Protocol;
import org.lisdiscovery.sip.proxy.internal.transport.Sockets;

/** Puts the proxy's own headers on what leaves it (RFC 3261 §16.6), and sends it. */
final class MessageSender {
    private final EventLoop loop;
    private final Sockets sockets;
    private final OwnAddresses own;
    private final LargeRequests large;
    private final RecordRoutes recordRoutes;
    private final Contacts contacts;
    private final Supplier<RoutingSettings> settings;
    private boolean staysOnPath = true;

    MessageSender(
            EventLoop loop,
            Sockets sockets,
            OwnAddresses own,
            Supplier<RoutingSettings> settings,
            Predicate<Flow> isListed) {
        this.loop = loop;
        this.sockets = sockets;
        this.own = own;
        this.large = new LargeRequests(loop);
        this.recordRoutes = new RecordRoutes(own, () -> settings.get().routeKey(), isListed);
        this.contacts = new Contacts(own, () -> settings.get().routeKey());
        this.settings = settings;
    }

    RecordRoutes recordRoutes() {
        return recordRoutes;
    }

    Contacts contacts() {
        return contacts;
    }

    LargeRequests large() {
        return large;
    }

    /** A proxy that is about to stop must not ask to see the rest of a call. */
    void leavePath() {
        staysOnPath = false;
    }

    /** Sends a request on, without changing the one given. */
    Transmission forward(
            ForwardingPlan plan, Message request, Destination to, String branch, Consumer<String> onFailure) {
        if (!plan.emergency() && to.exposes(request)) {
            loop.warn("A sips: request goes to {} without TLS, as next.hops lists this hop", to.flow());
        }
        if (to.hop() != null) {
            to.hop().asked(request);
        }
        return deliver(request, to, onFailure, flow -> {
            Message outgoing = request.copy();
            FromMapping mapping = FromMapping.of(plan, request);
            String undo = mapping == null ? "" : mapping.apply(plan.arrival().request(), outgoing);
            if (staysOnPath) {
                recordRoutes.add(plan, outgoing, to, mapping);
                if (settings.get().rewriteContacts()) {
                    contacts.rewrite(plan, outgoing, to);
                }
            }
            outgoing.addFirst(
                    "Via", via(to.over(flow), branch) + wayBack(plan.arrival()) + signature(plan, to, branch) + undo);
            return outgoing.bytes();
        });
    }

    /** Asks a next hop whether it is there. */
    void probe(NextHop hop) {
        String uri = "sip:" + IpAddresses.formatHost(hop.flow().host()) + ":"
                + hop.flow().port();
        long number = System.nanoTime();
        Message options = Message.request("OPTIONS", uri)
                .add("Via", via(hop.destination(), TransactionKeys.branch(TransactionKeys.PROBE, number)))
                .add("Max-Forwards", "70")
                .add("From", "<sip:" + own.hostPort(hop.flow()) + ">;tag=" + number)
                .add("To", "<" + uri + ">")
                .add("Call-ID", number + "-" + hop.id())
                .add("CSeq", "1 OPTIONS");
        deliver(options, hop.destination(), cause -> {}, flow -> options.bytes());
    }

    /** Sends a response; if the request's connection is gone, over a new one to its Via (RFC 3261 §18.2.2). */
    void respond(byte[] response, Flow back, Via via) {
        if (back.isStream() && !sockets.isConnected(back)) {
            String name = via.host().replace("[", "").replace("]", "");
            sockets.send(new Flow(back.protocol(), back.host(), via.port()), name, response, cause -> {});
        } else {
            sockets.send(back, "", response, cause -> {});
        }
    }

    void respond(ReceivedRequest arrival, int status) {
        if (!arrival.request().is("ACK")) {
            respond(arrival.response(status).bytes(), arrival.back(), arrival.via());
        }
    }

    private Transmission deliver(
            Message request, Destination to, Consumer<String> onFailure, Function<Flow, byte[]> writer) {
        NextHop hop = to.hop();
        Transmission delivery = new Transmission(sockets, large, to, writer, cause -> {
            if (hop == null) {
                loop.warn("A request could not be sent to {}: {}", to.flow(), cause);
            } else {
                hop.failed(cause);
            }
            onFailure.accept(cause);
        });
        delivery.start(!request.is("ACK"));
        return delivery;
    }

    private String via(Destination to, String branch) {
        return "SIP/2.0/" + to.flow().protocol() + " " + own.hostPort(to.flow()) + ";branch=" + branch
                + (to.flow().isStream() ? "" : ";rport") // RFC 3581: we may be behind a NAT ourselves
                + (to.hop() == null ? "" : ";" + RouteSet.HOP + "=" + to.hop().id());
    }

    /** Returns the Via parameter that leads responses back to a connection. For UDP, the sender's own Via does that. */
    private static String wayBack(ReceivedRequest arrival) {
        return arrival.source().isStream()
                ? ";" + RouteSet.FLOW + "=" + arrival.source().token()
                : "";
    }

    /** Returns whether we wrote this Via for a request whose responses go this way. */
    boolean hasSigned(Via ours, Flow back) {
        return settings.get()
                .routeKey()
                .verifies(ours.parameter(RouteSet.SIGNATURE), ours.parameter("branch"), back.token());
    }

    /** A response from anybody but a next hop has to show that we sent its request. */
    private String signature(ForwardingPlan plan, Destination to, String branch) {
        return to.hop() != null
                ? ""
                : ";" + RouteSet.SIGNATURE + "="
                        + settings.get()
                                .routeKey()
                                .sign(branch, plan.arrival().back().token());
    }

    /** Returns where a response goes, given our Via and the sender's Via below it. */
    static Optional<Flow> wayBack(Via ours, Via senders) {
        return Flow.ofToken(ours.parameter(RouteSet.FLOW))
                .or(() -> senders.responseAddress().map(host -> new Flow(Protocol.UDP, host, senders.responsePort())));
    }
}
