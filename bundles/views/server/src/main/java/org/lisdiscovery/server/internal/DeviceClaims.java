package org.lisdiscovery.server.internal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lisdiscovery.api.MacAddress;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.httpserver.held.LocationRequest;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.Xml;

/**
 * What a request claims about its device: the MAC address (RFC 6155 §3.2), and the switch port and access point
 * (RFC 7105 §5.1, §5.3). A claim that is unreadable, or one of several that differ, is left out: the address alone
 * still gives a true place.
 */
public record DeviceClaims(
        Optional<MacAddress> mac, Optional<Target.SwitchPort> switchPort, Optional<MacAddress> accessPoint) {
    // The subtypes of IEEE 802.1AB. In both lists, the network address follows the MAC address.
    private static final int CHASSIS_MAC = 4;
    private static final int PORT_MAC = 3;

    private static final int MAX_ID_OCTETS = 255;
    private static final Pattern PRINTABLE = Pattern.compile("[^\\p{C}\\x{FFFD}]+");

    public static DeviceClaims of(LocationRequest request) {
        List<Element> measurements = request.measurements();
        return new DeviceClaims(
                only(named(request.identifiers(), "mac").flatMap(mac -> mac(Xml.text(mac)).stream())),
                only(named(measurements, "lldp").flatMap(lldp -> switchPort(lldp).stream())),
                only(named(measurements, "wifi").flatMap(DeviceClaims::serving)));
    }

    public Target on(Target device) {
        Target withMac = mac.map(device::withMac).orElse(device);
        Target withPort = switchPort.map(withMac::withSwitchPort).orElse(withMac);
        return accessPoint.map(withPort::withAccessPoint).orElse(withPort);
    }

    boolean hasMeasurements() {
        return switchPort.isPresent() || accessPoint.isPresent();
    }

    /** An access point that the device merely hears may be on another floor. */
    private static Stream<MacAddress> serving(Element wifi) {
        List<Element> all = named(Xml.children(wifi), "ap").toList();
        return all.stream()
                .filter(ap -> Xml.attribute(ap, "serving").flatMap(Xml::truth).orElse(all.size() == 1))
                .flatMap(ap -> named(Xml.children(ap), "bssid"))
                .flatMap(bssid -> mac(Xml.text(bssid)).stream());
    }

    private static Optional<Target.SwitchPort> switchPort(Element lldp) {
        return id(lldp, "chassis", CHASSIS_MAC)
                .flatMap(chassis -> id(lldp, "port", PORT_MAC).map(port -> new Target.SwitchPort(chassis, port)));
    }

    private static Optional<String> id(Element lldp, String name, int macSubtype) {
        return only(named(Xml.children(lldp), name).map(id -> decode(id, macSubtype)))
                .filter(text -> !text.isEmpty() && text.length() <= 2 * MAX_ID_OCTETS);
    }

    /** Returns an id as a switch shows it: a MAC address, an IP address, a name, or failing those its hex digits. */
    private static String decode(Element id, int macSubtype) {
        String text = Xml.text(id);
        String subtype = Xml.attribute(id, "type").orElse("");
        if (text.length() % 2 != 0 || !text.chars().allMatch(HexFormat::isHexDigit)) {
            // The device has decoded it, against the RFC.
            return mac(text).map(MacAddress::toString).orElse(text);
        }
        byte[] octets = HexFormat.of().parseHex(text);
        Optional<String> decoded;
        if (subtype.equals(String.valueOf(macSubtype))) {
            // RFC 7105's own example has an IPv4 address under this subtype.
            decoded = mac(text).map(MacAddress::toString).or(() -> address(octets));
        } else if (subtype.equals(String.valueOf(macSubtype + 1))) {
            decoded = address(octets);
        } else {
            decoded = Optional.of(new String(octets, StandardCharsets.UTF_8).trim())
                    .filter(PRINTABLE.asMatchPredicate())
                    .filter(name -> octets[0] < 0 || octets[0] >= ' ');
        }
        return decoded.orElse(text.toLowerCase(Locale.ROOT));
    }

    /** LLDP puts the address family first: 1 for IPv4, 2 for IPv6. */
    private static Optional<String> address(byte[] octets) {
        boolean labelled = (octets.length == 5 && octets[0] == 1) || (octets.length == 17 && octets[0] == 2);
        return Optional.of(labelled ? Arrays.copyOfRange(octets, 1, octets.length) : octets)
                .filter(bytes -> bytes.length == 4 || bytes.length == 16)
                .map(bytes -> IpAddresses.format(IpAddresses.of(bytes)));
    }

    private static Optional<MacAddress> mac(String text) {
        try {
            return Optional.of(MacAddress.parse(text));
        } catch (IllegalArgumentException unreadable) {
            return Optional.empty();
        }
    }

    private static Stream<Element> named(List<Element> elements, String name) {
        return elements.stream().filter(element -> element.localName().equals(name));
    }

    private static <T> Optional<T> only(Stream<T> claims) {
        List<T> different = claims.distinct().toList();
        return different.size() == 1 ? Optional.of(different.get(0)) : Optional.empty();
    }
}
