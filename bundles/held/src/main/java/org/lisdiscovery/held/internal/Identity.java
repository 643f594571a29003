package org.lisdiscovery.held.internal;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.pidf.Xml;
import org.w3c.dom.Element;

/** Names a caller in a request, and checks that the answer is about that caller (RFC 6155). */
final class Identity {
    static final String NAMESPACE = Requests.HELD + ":id";

    private static final Set<String> PORTS = Set.of("udpport", "tcpport", "sctpport", "dccpport");

    private Identity() {}

    /** Returns the {@code device} element; this host has none, as it is known by its connection. */
    static String element(Target target) {
        if (target.address().isEmpty()) {
            return "";
        }
        InetAddress address = IpAddresses.plain(target.address().get());
        String port = target.port()
                .map(source -> "<" + name(source) + ">" + source.number() + "</" + name(source) + ">")
                .orElse("");
        return "<device xmlns=\"" + NAMESPACE + "\"><ip v=\"" + (address instanceof Inet4Address ? 4 : 6) + "\">"
                + IpAddresses.format(address) + "</ip>" + port + "</device>";
    }

    /**
     * Returns why a response is not about the target, unless it is. The echo has the identifiers that the LIS used
     * (§2.2), so it may leave out the port, but not the address.
     */
    static Optional<String> mismatch(Element response, Target target) {
        if (target.address().isEmpty()) {
            return Optional.empty();
        }
        Optional<InetAddress> asked = target.address().map(IpAddresses::plain);
        List<Element> echoed = Xml.children(response, NAMESPACE, "device").stream()
                .flatMap(device -> Xml.children(device).stream())
                .filter(identifier -> NAMESPACE.equals(identifier.getNamespaceURI()))
                .toList();
        List<Element> addresses = echoed.stream()
                .filter(identifier -> identifier.getLocalName().equals("ip"))
                .toList();
        if (addresses.isEmpty()) {
            return Optional.of("it does not echo the caller's address, so it is where this host is (RFC 6155)");
        }
        if (!addresses.stream()
                .allMatch(ip -> IpAddresses.tryParse(Xml.text(ip)).equals(asked))) {
            return Optional.of("it is about another address");
        }
        boolean samePort = echoed.stream()
                .filter(identifier -> PORTS.contains(identifier.getLocalName()))
                .allMatch(
                        port -> target.port().filter(source -> is(port, source)).isPresent());
        return samePort ? Optional.empty() : Optional.of("it is about another port");
    }

    private static boolean is(Element echo, Target.Port port) {
        return echo.getLocalName().equals(name(port))
                && Xml.text(echo).replaceFirst("^\\+?0*", "").equals(String.valueOf(port.number()));
    }

    private static String name(Target.Port port) {
        return switch (port.transport()) {
            case UDP -> "udpport";
            case TCP -> "tcpport";
            case SCTP -> "sctpport";
        };
    }
}
