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
import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.common.sip.Via;
import org.lisdiscovery.sip.internal.message.Headers;

/**
 * Finds the caller behind the operator's load balancers and SBCs. Each of them notes whom it heard from in the Via
 * below its own (RFC 3261 §18.2.1, RFC 3581 §4). A Via's own host and port are whatever its sender wrote, and never
 * locate anybody.
 */
record TrustedHops(List<Network> networks) {
    private static final String ADVICE =
            "Make each hop in trusted.hops pass on the Via of the hop before it, and always write"
                    + " received and rport into it (for Kamailio, see docs/scaling.md).";

    /** A longer user is cut, since it becomes part of a cache key. */
    private static final int MAX_USER_LENGTH = 256;

    private static final String STEP = "caller";

    boolean contains(Target source) {
        return source.address().filter(this::contains).isPresent();
    }

    Caller caller(Headers headers, Target source) {
        if (source.address().filter(InetAddress::isAnyLocalAddress).isPresent()) {
            return Caller.unknown(
                    new Step(STEP, "unknown", Status.FAILED, "the server gave no caller's address"),
                    "The SIP server could not tell who is calling. In the proxy, the source counts as a next hop:"
                            + " list no caller's address in next.hops or next.hop.sources.");
        }
        Caller caller = contains(source)
                ? behindTrustedHops(headers, source)
                : unlessRelayed(Caller.at(source), headers.fields("Via"), 1);
        // RFC 3325 §5: only a trusted hop's assertion counts.
        Optional<Target.User> asserted =
                contains(source) ? user(headers, "P-Asserted-Identity", true) : Optional.empty();
        return asserted.or(() -> user(headers, "From", false))
                .map(caller::withUser)
                .orElse(caller);
    }

    private static Optional<Target.User> user(Headers headers, String header, boolean asserted) {
        return headers.fields(header).stream()
                .findFirst()
                .map(field -> NameAddress.of(field.text()).addressOfRecord())
                .filter(uri -> !uri.isEmpty() && (!asserted || uri.length() <= MAX_USER_LENGTH))
                .map(uri -> new Target.User(uri.substring(0, Math.min(uri.length(), MAX_USER_LENGTH)), asserted));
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
    private static Stream<InetAddress> senders(HeaderValue via) {
        Via parsed = Via.of(via.text());
        List<String> received = parsed.value().values("received");
        return (received.isEmpty() ? List.of(parsed.host()) : received)
                .stream()
                        .flatMap(address -> IpAddresses.tryParse(address).stream())
                        .map(IpAddresses::plain);
    }

    private Caller behindTrustedHops(Headers headers, Target source) {
        InetAddress hop = source.address().orElseThrow();
        if (!headers.lines("Via").stream().allMatch(HeaderValue::isBalanced)) {
            return unknown(hop, "a Via that is malformed");
        }
        List<HeaderValue> vias = headers.fields("Via");
        // The first Via is the source's own.
        for (int i = 1; i < vias.size(); i++) {
            HeaderValue via = vias.get(i);
            // This reading cuts at every semicolon: quotes that the caller wrote must not hide what the hop added.
            Via whole = Via.of(via.text());
            if (whole.value().values("received").size() > 1
                    || whole.value().values("rport").size() > 1) {
                return unknown(hop, "a Via with two values for received or rport, one of which may be forged");
            }
            Optional<InetAddress> received = via.parameter("received").flatMap(IpAddresses::tryParse);
            if (received.isEmpty()) {
                return unknown(hop, "no received address in the Via before its own");
            }
            if (!contains(received.get())) {
                return unlessRelayed(behind(hop, received.get(), via, whole.transport()), vias, i + 1);
            }
            hop = received.get();
        }
        return unknown(hop, "no Via but its own");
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
            return Caller.at(Target.caller(address), step(hop, Status.WARNING, result));
        }
        Target target = Target.caller(new InetSocketAddress(address, port.get()), transport.get());
        return Caller.at(target, step(hop, Status.OK, "trusted hop heard from " + target));
    }

    private static Optional<Transport> transport(String protocol) {
        return switch (protocol.toUpperCase(Locale.ROOT)) {
            case "UDP", "DTLS", "DTLS-UDP" -> Optional.of(Transport.UDP);
            case "TCP", "TLS", "WS", "WSS" -> Optional.of(Transport.TCP);
            case "SCTP", "TLS-SCTP" -> Optional.of(Transport.SCTP);
            default -> Optional.empty();
        };
    }

    private static Caller unknown(InetAddress hop, String what) {
        return Caller.unknown(step(hop, Status.FAILED, "the caller is unknown: this trusted hop sent " + what), ADVICE);
    }

    private static Step step(InetAddress hop, Status status, String result) {
        return new Step(STEP, IpAddresses.format(hop), status, result);
    }
}
