package org.lisdiscovery.sip.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.sip.internal.message.Headers;

/** The header in which a trusted PBX passes on the phone's address: {@code ADDRESS[:PORT][;transport=NAME]}. */
record CallerHeader(String name) {
    private static final Pattern VALUE =
            Pattern.compile("(?i)([\\p{XDigit}.:\\[\\]]{2,53})(?: *; *transport=([a-z-]+))?");

    /** What phones write into these says nothing about where they are, and a PBX passes it on. */
    private static final Set<String> PHONES_OWN = Set.of("via", "contact", "from", "to", "call-id");

    CallerHeader {
        if (!name.matches("[A-Za-z][\\w-]{1,63}") || PHONES_OWN.contains(name.toLowerCase(Locale.ROOT))) {
            throw new IllegalArgumentException(
                    "'" + name + "' is not the name of a header that the PBX adds, such as X-Caller-Address");
        }
    }

    /**
     * Returns the phone, or nothing if the header is missing or empty.
     *
     * @throws IllegalArgumentException with what is wrong. Of two values, one may be the phone's own.
     */
    Optional<Target> read(Headers headers) {
        List<String> lines = headers.lines(name);
        if (lines.size() > 1) {
            throw new IllegalArgumentException(name + " twice, and one may be forged");
        }
        return lines.stream().filter(line -> !line.isEmpty()).findFirst().map(this::parse);
    }

    private Target parse(String line) {
        Matcher parts = VALUE.matcher(line);
        HostPort source = parts.matches() ? hostPort(parts.group(1)) : null;
        InetAddress address = source == null ? null : source.address().orElse(null);
        if (source == null || address == null || address.isAnyLocalAddress() || address.isMulticastAddress()) {
            throw notAnAddress();
        }
        // A port means nothing without its transport.
        int port = source.port().orElse(0);
        Optional<Transport> transport = Optional.ofNullable(parts.group(2)).flatMap(TrustedHops::transport);
        return port > 0 && transport.isPresent()
                ? Target.caller(new InetSocketAddress(IpAddresses.plain(address), port), transport.get())
                : Target.caller(IpAddresses.plain(address));
    }

    private HostPort hostPort(String text) {
        try {
            return HostPort.parse(text);
        } catch (IllegalArgumentException e) {
            throw notAnAddress();
        }
    }

    private IllegalArgumentException notAnAddress() {
        return new IllegalArgumentException(name + " with something other than one IP address");
    }
}
