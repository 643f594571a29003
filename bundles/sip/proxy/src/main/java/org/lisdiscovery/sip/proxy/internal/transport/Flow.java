package org.lisdiscovery.sip.proxy.internal.transport;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.Optional;
import org.lisdiscovery.common.net.IpAddresses;

/** The far end of a connection, or of a datagram. */
public record Flow(Protocol protocol, InetSocketAddress address) {
    public Flow(Protocol protocol, InetAddress host, int port) {
        this(protocol, new InetSocketAddress(host, port));
    }

    /** Reads what {@link #token()} wrote. */
    public static Optional<Flow> ofToken(String token) {
        String[] parts = token.split("-", -1);
        if (parts.length != 3) {
            return Optional.empty();
        }
        try {
            InetAddress host = IpAddresses.of(HexFormat.of().parseHex(parts[1]));
            return Protocol.named(parts[0]).map(protocol -> new Flow(protocol, host, Integer.parseInt(parts[2])));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Returns a form that fits into a parameter of a Via or a URI. */
    public String token() {
        return protocol.lowerCase() + "-" + HexFormat.of().formatHex(host().getAddress()) + "-" + port();
    }

    public InetAddress host() {
        return address.getAddress();
    }

    public int port() {
        return address.getPort();
    }

    public boolean isStream() {
        return protocol != Protocol.UDP;
    }

    public Flow over(Protocol other) {
        return new Flow(other, address);
    }

    @Override
    public String toString() {
        return protocol.lowerCase() + " " + IpAddresses.formatHost(host()) + ":" + port();
    }
}
