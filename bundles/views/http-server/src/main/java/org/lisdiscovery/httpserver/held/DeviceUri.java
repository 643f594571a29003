package org.lisdiscovery.httpserver.held;

import java.net.InetAddress;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.common.net.IpAddresses;

/** A URI whose host is an address, which is the only way in which Kamailio can name a device. */
record DeviceUri(InetAddress address, Optional<Target.Port> port) {
    /** The characters of RFC 3986, without the # that begins a fragment. */
    private static final Pattern CHARACTERS = Pattern.compile("[\\w.~:/?\\[\\]@!$&'()*+,;=%-]{1,2048}");

    private static final Pattern BAD_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");
    private static final String HOST = "(?<host>[\\d.]+|\\[[\\p{XDigit}.:]+])";
    /** The user part may look like a host with parameters, so the host is what follows the one {@code @}. */
    private static final Pattern SIP = Pattern.compile(
            "(?<scheme>sips?):(?:[^@]*@)?" + HOST + "(?::(?<port>\\d+))?(?<parameters>;[^@?]*)?(?:\\?[^@]*)?",
            Pattern.CASE_INSENSITIVE);
    /** Not every scheme has a host: {@code tel:10.2.3.4} is a telephone number. */
    private static final Pattern OTHER = Pattern.compile(
            "(?:pres:[^@]*@|[a-z][a-z\\d+.-]*://(?:[^@/?\\[\\]]*@)?)" + HOST + "(?::\\d{1,5})?(?:[/?][^\\[\\]]*)?",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern TRANSPORT = Pattern.compile(";transport=([^;]*)", Pattern.CASE_INSENSITIVE);

    /** Returns nothing if the URI's host is a name, since that would name a server and not the device. */
    static Optional<DeviceUri> parse(String uri) {
        if (!CHARACTERS.matcher(uri).matches() || BAD_ESCAPE.matcher(uri).find()) {
            return Optional.empty();
        }
        Matcher sip = SIP.matcher(uri);
        if (sip.matches()) {
            return IpAddresses.tryParse(sip.group("host")).map(address -> new DeviceUri(address, sourcePort(sip)));
        }
        Matcher other = OTHER.matcher(uri);
        return other.matches()
                ? IpAddresses.tryParse(other.group("host")).map(address -> new DeviceUri(address, Optional.empty()))
                : Optional.empty();
    }

    /** An unusable port is refused, not ignored: behind carrier NAT, the address alone may be somebody else's. */
    static Target.Port port(String number, String protocol) {
        Transport transport = switch (protocol.toLowerCase(Locale.ROOT)) {
            case "udp" -> Transport.UDP;
            case "tcp", "tls", "ws", "wss" -> Transport.TCP;
            case "sctp", "tls-sctp" -> Transport.SCTP;
            default -> throw HeldError.badIdentifier("only ports of UDP, TCP and SCTP are supported");
        };
        try {
            return new Target.Port(Integer.parseInt(number), transport);
        } catch (IllegalArgumentException e) {
            throw HeldError.badIdentifier("a port must be a number from 1 to 65535");
        }
    }

    private static Optional<Target.Port> sourcePort(Matcher sip) {
        Matcher transport = TRANSPORT.matcher(Objects.requireNonNullElse(sip.group("parameters"), ""));
        String usual = sip.group("scheme").equalsIgnoreCase("sips") ? "tls" : "udp";
        String protocol = transport.find() ? transport.group(1) : usual;
        return Optional.ofNullable(sip.group("port")).map(number -> port(number, protocol));
    }
}
