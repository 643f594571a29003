package org.lisdiscovery.common.net;

import java.net.InetAddress;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * {@code HOST[:PORT]} as an operator writes it. An IPv6 address needs brackets only if a port follows.
 *
 * @param host a name, or an address without brackets
 * @param port the port, if one was written
 */
public record HostPort(String host, OptionalInt port) {
    private static final Pattern FORM = Pattern.compile("(\\[[^]]+]|[^:\\[\\]]+)(?::(\\d{1,5}))?");

    /** Reads the text, or throws an {@link IllegalArgumentException} that names it. */
    public static HostPort parse(String text) {
        Optional<InetAddress> whole = IpAddresses.tryParse(text);
        if (whole.isPresent()) {
            return new HostPort(IpAddresses.format(whole.get()), OptionalInt.empty());
        }
        Matcher parts = FORM.matcher(text.strip());
        if (parts.matches()) {
            Optional<String> host = IpAddresses.tryParse(parts.group(1))
                    .map(IpAddresses::format)
                    .or(() -> Optional.of(parts.group(1)).filter(DomainNames::isHostName));
            OptionalInt port =
                    parts.group(2) == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(parts.group(2)));
            if (host.isPresent() && port.orElse(0) <= 65_535) {
                return new HostPort(host.get(), port);
            }
        }
        throw new IllegalArgumentException(
                "'" + text + "' is not HOST or HOST:PORT, such as host.example, 192.0.2.1:53 or [2001:db8::1]:53");
    }

    /** Returns the host as an address, unless it is a name. */
    public Optional<InetAddress> address() {
        return IpAddresses.tryParse(host);
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + (port.isPresent() ? ":" + port.getAsInt() : "");
    }
}
