package org.lisdiscovery.held.internal;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.Xml;

/** Names a caller in a request, and checks that the answer is about that caller (RFC 6155). */
final class Identity {
    static final String NAMESPACE = Requests.HELD + ":id";

    private static final Set<String> PORTS = Set.of("udpport", "tcpport", "sctpport", "dccpport");

    private static final Pattern PADDING = Pattern.compile("^\\+?0*");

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
        boolean echoed = false;
        boolean otherPort = false;
        for (Element device : Xml.children(response, NAMESPACE, "device")) {
            for (Element identifier : Xml.children(device)) {
                if (Xml.is(identifier, NAMESPACE, "ip")) {
                    if (!IpAddresses.tryParse(Xml.text(identifier)).equals(asked)) {
                        return Optional.of("it is about another address");
                    }
                    echoed = true;
                } else if (NAMESPACE.equals(identifier.namespace()) && PORTS.contains(identifier.localName())) {
                    otherPort |= target.port()
                            .filter(source -> is(identifier, source))
                            .isEmpty();
                }
            }
        }
        if (!echoed) {
            return Optional.of("it does not echo the caller's address, so it is where this host is (RFC 6155)");
        }
        return otherPort ? Optional.of("it is about another port") : Optional.empty();
    }

    private static boolean is(Element echo, Target.Port port) {
        return echo.localName().equals(name(port))
                && PADDING.matcher(Xml.text(echo)).replaceFirst("").equals(String.valueOf(port.number()));
    }

    private static String name(Target.Port port) {
        return switch (port.transport()) {
            case UDP -> "udpport";
            case TCP -> "tcpport";
            case SCTP -> "sctpport";
        };
    }
}
