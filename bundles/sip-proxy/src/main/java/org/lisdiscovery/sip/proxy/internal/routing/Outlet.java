package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.message.SipUri;
import org.lisdiscovery.sip.proxy.internal.message.Via;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Protocol;
import org.lisdiscovery.sip.proxy.internal.transport.Sockets;

/** Puts the proxy's own headers on what leaves it (RFC 3261 §16.6), and sends it. */
final class Outlet {
    private final EventLoop loop;
    private final Sockets sockets;
    private final OwnAddresses own;
    private final LargeRequests large;
    private boolean staysOnPath = true;

    Outlet(EventLoop loop, Sockets sockets, OwnAddresses own) {
        this.loop = loop;
        this.sockets = sockets;
        this.own = own;
        this.large = new LargeRequests(loop);
    }

    LargeRequests large() {
        return large;
    }

    /** A proxy that is about to stop must not ask to see the rest of a call. */
    void leavePath() {
        staysOnPath = false;
    }

    /** Sends a request on, without changing the one given. */
    Delivery forward(Plan plan, Message request, Destination to, String branch, Consumer<String> onFailure) {
        return deliver(request, to, onFailure, flow -> {
            Message outgoing = request.copy();
            if (staysOnPath) {
                stayOnPath(plan, outgoing, to);
            }
            outgoing.addFirst("Via", via(to.over(flow), branch) + wayBack(plan.arrival()));
            return outgoing.bytes();
        });
    }

    /** Asks a next hop whether it is there. */
    void probe(Hop hop) {
        String uri = "sip:" + IpAddresses.formatHost(hop.flow().host()) + ":"
                + hop.flow().port();
        long number = System.nanoTime();
        Message options = Message.request("OPTIONS", uri)
                .add("Via", via(hop.destination(), Keys.branch(Keys.PROBE, number)))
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

    void respond(Arrival arrival, int status) {
        if (!arrival.request().is("ACK")) {
            respond(arrival.response(status).bytes(), arrival.back(), arrival.via());
        }
    }

    private Delivery deliver(
            Message request, Destination to, Consumer<String> onFailure, Function<Flow, byte[]> writer) {
        Hop hop = to.hop();
        Delivery delivery = new Delivery(sockets, large, to, writer, cause -> {
            if (hop == null) {
                loop.warn("A request could not be sent to {}: {}", to.flow(), cause);
            } else {
                hop.failed(cause);
            }
            onFailure.accept(cause);
        });
        if (hop != null) {
            hop.asked(request);
        }
        delivery.start(!request.is("ACK"));
        return delivery;
    }

    private String via(Destination to, String branch) {
        return "SIP/2.0/" + to.flow().protocol() + " " + own.hostPort(to.flow()) + ";branch=" + branch
                + (to.flow().isStream() ? "" : ";rport") // RFC 3581: we may be behind a NAT ourselves
                + (to.hop() == null ? "" : ";" + Routes.HOP + "=" + to.hop().id());
    }

    /** Responses find a connection by this, and a datagram's source by the sender's own Via. */
    private static String wayBack(Arrival arrival) {
        return arrival.source().isStream()
                ? ";" + Routes.FLOW + "=" + arrival.source().token()
                : "";
    }

    private void stayOnPath(Plan plan, Message request, Destination to) {
        if (request.is("REGISTER")) {
            // RFC 3327, so that a call back from the answering point finds a phone behind a NAT.
            if (plan.caller() != null && request.values("supported").stream().anyMatch("path"::equalsIgnoreCase)) {
                request.addFirst("Path", "<" + own.uri(to.flow(), false) + memory(plan, to) + ">");
            }
        } else if (mayStartDialog(request)) {
            boolean secure = SipUri.isSecure(request.uri());
            String inward = own.uri(plan.arrival().source(), secure);
            String onward = own.uri(to.flow(), secure);
            String parameters = memory(plan, to);
            if (!inward.equals(onward)) {
                parameters = ";" + Routes.DOUBLE + "=on" + parameters;
                request.addFirst("Record-Route", "<" + inward + parameters + ">");
            }
            request.addFirst("Record-Route", "<" + onward + parameters + ">");
        }
    }

    /** A NOTIFY may start one although it has a To tag (RFC 6665 §4.3). */
    private static boolean mayStartDialog(Message request) {
        return request.is("NOTIFY")
                || (!request.is("CANCEL")
                        && !request.is("ACK")
                        && request.toTag().isEmpty());
    }

    private static String memory(Plan plan, Destination to) {
        Hop hop = to.hop() == null ? plan.sender() : to.hop();
        Flow caller = plan.caller();
        return (hop == null ? "" : ";" + Routes.HOP + "=" + hop.id())
                + (caller == null ? "" : ";" + Routes.FLOW + "=" + caller.token());
    }

    /** Returns where the responses go that come back with this Via of ours above the sender's. */
    static Optional<Flow> wayBack(Via ours, Via senders) {
        return Flow.ofToken(ours.parameter(Routes.FLOW))
                .or(() -> senders.responseAddress().map(host -> new Flow(Protocol.UDP, host, senders.responsePort())));
    }
}
