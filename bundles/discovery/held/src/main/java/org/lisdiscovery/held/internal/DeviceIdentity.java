package org.lisdiscovery.held.internal;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.held.KnownLis;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.Xml;

/** The identifiers by which a request names its target, and the check that the answer is about them (RFC 6155). */
record DeviceIdentity(
        Optional<InetAddress> ip, Optional<Target.Port> port, Optional<String> uri, Optional<String> mac) {
    static final String NAMESPACE = HeldRequests.HELD + ":id";

    private static final Set<String> PORTS = Set.of("udpport", "tcpport", "sctpport", "dccpport");
    private static final Pattern PADDING = Pattern.compile("^\\+?0*");
    private static final int SIP_PORT = 5060;

    // Documentation addresses (RFC 5737, RFC 3849), which no subscriber has.
    private static final Network TEST_NET_1 = Network.parse("192.0.2.0/24");
    private static final InetAddress MADE_UP_IPV4 = IpAddresses.parse("192.0.2.213");
    private static final InetAddress OTHER_MADE_UP_IPV4 = IpAddresses.parse("203.0.113.213");
    private static final InetAddress MADE_UP_IPV6 = IpAddresses.parse("2001:db8:fedc:ba98::7216");

    /**
     * Returns a target's identifiers. This host has none, as the LIS knows it by its connection, unless the operator
     * has configured some for this LIS.
     */
    static DeviceIdentity of(Target target, Optional<KnownLis> lis) {
        if (target.isThisHost()) {
            return new DeviceIdentity(
                    Optional.empty(), Optional.empty(), lis.flatMap(KnownLis::hostUri), lis.flatMap(KnownLis::hostMac));
        }
        // Only an asserted identity is sent. A user who could name any URI could fetch anybody's location.
        Optional<String> user = lis.filter(KnownLis::sendsAssertedUser)
                .flatMap(known -> target.user())
                .filter(Target.User::asserted)
                .map(Target.User::uri);
        return new DeviceIdentity(target.address().map(IpAddresses::plain), target.port(), user, Optional.empty());
    }

    boolean isCaller() {
        return ip.isPresent();
    }

    /** Returns a caller who does not exist, with identifiers of the same kinds. */
    DeviceIdentity madeUp() {
        return new DeviceIdentity(
                ip.map(DeviceIdentity::madeUpLike),
                port.map(source -> new Target.Port(SIP_PORT, source.transport())),
                uri.map(user -> user.startsWith("tel:") ? "tel:+12025550199" : "sip:nobody@made-up.invalid"),
                Optional.empty());
    }

    /** Returns the {@code device} element, or nothing if there is no identifier. */
    String element() {
        StringBuilder content = new StringBuilder();
        ip.ifPresent(address -> content.append("<ip v=\"")
                .append(address instanceof Inet4Address ? 4 : 6)
                .append("\">")
                .append(IpAddresses.format(address))
                .append("</ip>"));
        port.ifPresent(source -> content.append(element(name(source), String.valueOf(source.number()))));
        uri.ifPresent(text -> content.append(element("uri", Xml.escape(text))));
        mac.ifPresent(text -> content.append(element("mac", text)));
        return content.isEmpty() ? "" : "<device xmlns=\"" + NAMESPACE + "\">" + content + "</device>";
    }

    /** Returns how the response's {@code device} echo differs from these identifiers, or nothing if it does not. */
    Optional<String> contradiction(Element response) {
        for (Element device : Xml.children(response, NAMESPACE, "device")) {
            for (Element identifier : Xml.children(device)) {
                Optional<String> other = NAMESPACE.equals(identifier.namespace())
                        ? contradiction(identifier.localName(), Xml.text(identifier))
                        : Optional.empty();
                if (other.isPresent()) {
                    return other;
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Returns whether a response without a {@link #contradiction} names the caller. The echo has the identifiers that
     * the LIS used (§2.2), so the address or the URI is enough, but the port alone is not.
     */
    boolean isEchoedBy(Element response) {
        for (Element device : Xml.children(response, NAMESPACE, "device")) {
            if (Xml.child(device, NAMESPACE, "ip").isPresent()
                    || (uri.isPresent() && Xml.child(device, NAMESPACE, "uri").isPresent())) {
                return true;
            }
        }
        return false;
    }

    @Override
    public String toString() {
        return isCaller() ? "a caller's identity" : "this host's identity";
    }

    private Optional<String> contradiction(String name, String echo) {
        boolean other = switch (name) {
            case "ip" -> isCaller() && !IpAddresses.tryParse(echo).equals(ip);
            case "uri" -> uri.filter(sent -> !sent.equalsIgnoreCase(echo)).isPresent();
            case "mac" ->
                mac.filter(sent -> !sent.equalsIgnoreCase(echo.replace(':', '-')))
                        .isPresent();
            default ->
                isCaller()
                        && PORTS.contains(name)
                        && port.filter(sent -> is(name, echo, sent)).isEmpty();
        };
        if (!other) {
            return Optional.empty();
        }
        return Optional.of("it is about another "
                + switch (name) {
                    case "ip" -> "address";
                    case "uri" -> "URI";
                    case "mac" -> "MAC address";
                    default -> "port";
                });
    }

    /**
     * Picks a made-up address outside the caller's network. A lab's callers may be at documentation addresses
     * themselves.
     */
    private static InetAddress madeUpLike(InetAddress caller) {
        if (!(caller instanceof Inet4Address)) {
            return MADE_UP_IPV6;
        }
        return TEST_NET_1.contains(caller) ? OTHER_MADE_UP_IPV4 : MADE_UP_IPV4;
    }

    private static boolean is(String name, String echo, Target.Port port) {
        return name.equals(name(port)) && PADDING.matcher(echo).replaceFirst("").equals(String.valueOf(port.number()));
    }

    private static String element(String name, String content) {
        return "<" + name + ">" + content + "</" + name + ">";
    }

    private static String name(Target.Port port) {
        return switch (port.transport()) {
            case UDP -> "udpport";
            case TCP -> "tcpport";
            case SCTP -> "sctpport";
        };
    }
}
