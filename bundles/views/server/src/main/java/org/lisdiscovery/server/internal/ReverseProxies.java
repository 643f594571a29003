package org.lisdiscovery.server.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.Network;

/** Finds who sent a request. The Forwarded header (RFC 7239) counts only as far back as listed proxies wrote it. */
record ReverseProxies(List<Network> trusted) {
    /** Quotes must be whole, so that a client's text inside another parameter cannot pass for a parameter. */
    private static final Pattern PARAMETER = Pattern.compile("([\\w-]+)=(?:([^\"\\s]*)|\"([^\"\\\\]*)\")");

    /** Returns the sender, or nothing if a proxy does not say who that is. A proxy is never taken for the sender. */
    Optional<Target> sender(InetSocketAddress peer, String forwarded) {
        Optional<Target> sender = Optional.of(Target.caller(peer, Transport.TCP));
        String[] elements = forwarded.split(",", -1);
        for (int i = elements.length - 1;
                sender.flatMap(Target::address).filter(this::includes).isPresent();
                i--) {
            sender = i < 0 ? Optional.empty() : client(elements[i]);
        }
        return sender;
    }

    boolean includes(InetAddress address) {
        return Network.anyContains(trusted, address);
    }

    private static Optional<Target> client(String element) {
        List<String> nodes = new ArrayList<>();
        for (String text : element.split(";", -1)) {
            Matcher parameter = PARAMETER.matcher(text.strip());
            if (!parameter.matches()) {
                return Optional.empty();
            }
            if (parameter.group(1).equalsIgnoreCase("for")) {
                nodes.add(Objects.requireNonNullElse(parameter.group(2), parameter.group(3)));
            }
        }
        return nodes.size() == 1 ? node(nodes.get(0)) : Optional.empty();
    }

    private static Optional<Target> node(String text) {
        try {
            HostPort node = HostPort.parse(text);
            return node.address()
                    .map(address -> node.port().isEmpty()
                            ? Target.caller(address)
                            : Target.caller(
                                    new InetSocketAddress(address, node.port().getAsInt()), Transport.TCP));
        } catch (IllegalArgumentException obfuscated) {
            return Optional.empty();
        }
    }
}
