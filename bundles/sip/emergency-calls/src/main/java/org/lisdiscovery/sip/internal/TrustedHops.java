package org.lisdiscovery.sip.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.common.sip.HeaderValue;
import org.lisdiscovery.common.sip.Via;
import org.lisdiscovery.sip.internal.Caller.Origin;
import org.lisdiscovery.sip.internal.message.Headers;

/**
 * Finds the caller behind the operator's load balancers and SBCs. Each of them notes whom it heard from in the Via
 * below its own (RFC 3261 §18.2.1, RFC 3581 §4). A Via's own host and port are whatever its sender wrote, and never
 * locate anybody. A PBX that makes a new call has no such Via, and names the phone in a header.
 */
record TrustedHops(List<Network> networks, Optional<CallerHeader> header) {
    private static final String VIA_ADVICE =
            "Make each hop in trusted.hops pass on the Via of the hop before it, and always write"
                    + " received and rport into it (for Kamailio, see docs/scaling.md).";
    private static final String PBX_ADVICE =
            "The hop in trusted.hops passed on no phone's address. Have a PBX send it in"
                    + " the header that caller.header names, or send P-Asserted-Identity and list its users (see docs/pbx.md)."
                    + " A proxy must write received and rport into the phone's Via.";

    private static final String STEP = "caller";

    boolean contains(Target source) {
        return source.address().filter(this::contains).isPresent();
    }

    Caller caller(Headers headers, Target source, Registrations registrations) {
        Caller caller = sender(headers, source);
        return caller.with(CallerDetails.add(
                caller.target(), headers, contains(source), user -> registrations.has(user, caller.target())));
    }

    /** Returns the caller without its details. */
    Caller sender(Headers headers, Target source) {
        if (source.address().filter(InetAddress::isAnyLocalAddress).isPresent()) {
            return Caller.unknown(
                    Origin.DOUBTFUL,
                    new Step(STEP, "unknown", Status.FAILED, "the server gave no caller's address"),
                    "The SIP server could not tell who is calling. In the proxy, the source counts as a next hop:"
                            + " list no caller's address in next.hops or next.hop.sources.");
        }
        if (!contains(source)) {
            return unlessRelayed(Caller.at(source, Origin.PACKET), headers.fields("Via"), 1);
        }
        InetAddress hop = source.address().orElseThrow();
        Caller byVia = behindTrustedHops(headers, hop);
        return header.isEmpty() || byVia.origin() == Origin.DOUBTFUL
                ? byVia
                : byHeader(header.get(), headers, hop, byVia);
    }

    /** A hop that only stamps Vias may pass on a header that the phone wrote, so the two must agree. */
    private Caller byHeader(CallerHeader named, Headers headers, InetAddress hop, Caller byVia) {
        String advice = "Make each hop in trusted.hops remove the phone's own " + named.name()
                + ", and the first add one with the phone's address (see docs/pbx.md).";
        Target phone;
        try {
            phone = named.read(headers).filter(target -> !contains(target)).orElse(null);
        } catch (IllegalArgumentException e) {
            return unknown(Origin.DOUBTFUL, hop, String.valueOf(e.getMessage()), advice);
        }
        if (phone == null) {
            return byVia;
        }
        if (byVia.known()) {
            return byVia.target().address().map(IpAddresses::plain).equals(phone.address())
                    ? byVia
                    : unknown(Origin.DOUBTFUL, hop, "different addresses in Via and in " + named.name(), advice);
        }
        return Caller.at(
                phone, Origin.HEADER, step(hop, Status.OK, "trusted hop names " + phone + " in " + named.name()));
    }

    /**
     * A sender that got the request from another public address is a PBX or an SBC, and its place is not the caller's.
     * It is not trusted to say where the caller is, so nobody is looked up.
     *
     * @param below the index of the first Via below the sender's own
     */
    private static Caller unlessRelayed(Caller sender, List<HeaderValue> vias, int below) {
        InetAddress address = sender.target().address().map(IpAddresses::plain).orElse(null);
        if (address == null || vias.size() <= below) {
            return sender;
        }
        return vias.stream()
                .skip(below)
                .flatMap(TrustedHops::senders)
                .filter(earlier -> Scope.of(earlier) == Scope.PUBLIC && !earlier.equals(address))
                .findFirst()
                .map(earlier -> Caller.unknown(
                        Origin.DOUBTFUL,
                        step(
                                address,
                                Status.FAILED,
                                "the caller is unknown: this source passed on a request from "
                                        + IpAddresses.format(earlier)),
                        "If " + IpAddresses.format(address) + " is your own PBX or SBC, add it to trusted.hops in "
                                + SipSettings.PID + ", so that the callers behind it are located."))
                .orElse(sender);
    }

    /** Returns where a Via says that its sender is: each {@code received}, or else the host that the sender wrote. */
    static Stream<InetAddress> senders(HeaderValue via) {
        Via parsed = Via.of(via.text());
        List<String> received = parsed.value().values("received");
        return (received.isEmpty() ? List.of(parsed.host()) : received)
                .stream()
                        .flatMap(address -> IpAddresses.tryParse(address).stream())
                        .map(IpAddresses::plain);
    }

    private Caller behindTrustedHops(Headers headers, InetAddress source) {
        InetAddress hop = source;
        if (!headers.lines("Via").stream().allMatch(HeaderValue::isBalanced)) {
            return unknown(Origin.DOUBTFUL, hop, "a Via that is malformed", VIA_ADVICE);
        }
        List<HeaderValue> vias = headers.fields("Via");
        // The first Via is the source's own.
        for (int i = 1; i < vias.size(); i++) {
            HeaderValue via = vias.get(i);
            // This reading cuts at every semicolon: quotes that the caller wrote must not hide what the hop added.
            Via whole = Via.of(via.text());
            if (whole.value().values("received").size() > 1
                    || whole.value().values("rport").size() > 1) {
                String what = "a Via with two values for received or rport, one of which may be forged";
                return unknown(Origin.DOUBTFUL, hop, what, VIA_ADVICE);
            }
            Optional<InetAddress> received = via.parameter("received").flatMap(IpAddresses::tryParse);
            if (received.isEmpty()) {
                return unknown(Origin.WITHHELD, hop, "no received address in the Via before its own", PBX_ADVICE);
            }
            if (!contains(received.get())) {
                return unlessRelayed(behind(hop, received.get(), via, whole.transport()), vias, i + 1);
            }
            hop = received.get();
        }
        return unknown(Origin.WITHHELD, hop, "no Via but its own", PBX_ADVICE);
    }

    private boolean contains(InetAddress address) {
        return Network.anyContains(networks, IpAddresses.plain(address));
    }

    private static Caller behind(InetAddress hop, InetAddress address, HeaderValue via, String protocol) {
        Optional<Integer> port =
                via.parameter("rport").map(HeaderValue::number).filter(number -> number >= 1 && number <= 65_535);
        Optional<Transport> transport = transport(protocol);
        if (port.isEmpty() || transport.isEmpty()) {
            String result = "trusted hop heard from " + IpAddresses.format(address)
                    + " but gave no rport or known transport, which a LIS needs behind carrier NAT";
            return Caller.at(Target.caller(address), Origin.PACKET, step(hop, Status.WARNING, result));
        }
        Target target = Target.caller(new InetSocketAddress(address, port.get()), transport.get());
        return Caller.at(target, Origin.PACKET, step(hop, Status.OK, "trusted hop heard from " + target));
    }

    static Optional<Transport> transport(String protocol) {
        return switch (protocol.toUpperCase(Locale.ROOT)) {
            case "UDP", "DTLS", "DTLS-UDP" -> Optional.of(Transport.UDP);
            case "TCP", "TLS", "WS", "WSS" -> Optional.of(Transport.TCP);
            case "SCTP", "TLS-SCTP" -> Optional.of(Transport.SCTP);
            default -> Optional.empty();
        };
    }

    private static Caller unknown(Origin origin, InetAddress hop, String what, String advice) {
        return Caller.unknown(
                origin, step(hop, Status.FAILED, "the caller is unknown: this trusted hop sent " + what), advice);
    }

    private static Step step(InetAddress hop, Status status, String result) {
        return new Step(STEP, IpAddresses.format(hop), status, result);
    }
}
