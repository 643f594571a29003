package org.lisdiscovery.httpserver.held;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.Xml;

/**
 * The device that a HELD request is about (RFC 6155).
 *
 * @param echo the {@code device} element of the answer, with the identifiers that were used (§2.2)
 */
public record RequestedDevice(Target target, String echo) {
    /** Returns the device, or throws a {@link HeldError} if the identifiers have no address. */
    public static RequestedDevice of(List<Element> identifiers) {
        return find(identifiers)
                .orElseThrow(() -> HeldError.badIdentifier("name the device by its address: <device> (RFC 6155) with"
                        + " <ip>, or with a <uri> such as sip:192.0.2.75:5060;transport=udp"));
    }

    /** Returns the device, if the identifiers have an address. */
    public static Optional<RequestedDevice> find(List<Element> identifiers) {
        Set<InetAddress> addresses = new HashSet<>();
        Set<Target.Port> ports = new HashSet<>();
        StringBuilder echo = new StringBuilder();
        for (Element identifier : identifiers) {
            String name = LocationRequest.isOurs(identifier) ? identifier.localName() : "";
            String text = Xml.text(identifier);
            switch (name) {
                case "ip" -> {
                    String bare = text.replaceFirst("^\\[(.*)]$", "$1");
                    addresses.add(address(bare, Xml.attribute(identifier, "v")));
                    echo.append("<ip v=\"" + version(bare) + "\">" + bare + "</ip>");
                }
                case "udpport", "tcpport", "sctpport", "dccpport" -> {
                    Target.Port port = DeviceUri.port(text, name.replace("port", ""));
                    ports.add(port);
                    echo.append("<" + name + ">" + port.number() + "</" + name + ">");
                }
                case "uri" ->
                    DeviceUri.parse(text).ifPresent(uri -> {
                        addresses.add(uri.address());
                        uri.port().ifPresent(ports::add);
                        echo.append("<uri>" + Xml.escape(text) + "</uri>");
                    });
                default -> {
                    // Any other identifier is not used, and therefore not echoed.
                }
            }
        }
        String device = "<device xmlns=\"" + HeldMessages.IDENTITY + "\">" + echo + "</device>";
        return addresses.isEmpty()
                ? Optional.empty()
                : Optional.of(new RequestedDevice(target(addresses, ports), device));
    }

    private static Target target(Set<InetAddress> addresses, Set<Target.Port> ports) {
        if (addresses.size() > 1 || ports.size() > 1) {
            throw HeldError.badIdentifier("the identifiers name more than one address or port");
        }
        InetAddress address = addresses.iterator().next();
        return ports.stream()
                .findFirst()
                .map(port -> Target.caller(new InetSocketAddress(address, port.number()), port.transport()))
                .orElseGet(() -> Target.caller(address));
    }

    private static InetAddress address(String text, Optional<String> version) {
        InetAddress address = IpAddresses.tryParse(text)
                .filter(parsed -> text.matches("[\\p{XDigit}.:]+"))
                .orElseThrow(() -> HeldError.badIdentifier("<ip> must be an IP address, without a port or a zone"));
        if (version.isPresent() && !version.get().matches("(?i)(?:ip)?v?" + version(text))) {
            throw HeldError.badIdentifier("the attribute v does not fit the address");
        }
        return address;
    }

    private static String version(String address) {
        return address.contains(":") ? "6" : "4";
    }
}
