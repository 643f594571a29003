package org.lisdiscovery.sip.proxy.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.common.text.TextFiles;
import org.lisdiscovery.sip.proxy.internal.routing.RouteKey;
import org.lisdiscovery.sip.proxy.internal.routing.RoutingSettings;
import org.lisdiscovery.sip.proxy.internal.routing.SipServer;
import org.lisdiscovery.sip.proxy.internal.transport.Protocol;
import org.lisdiscovery.sip.proxy.internal.transport.TransportSettings;

/** A configuration that has been checked. */
record ProxySettings(TransportSettings transport, RoutingSettings routing, int stopWaitMillis) {
    static final String PID = "org.lisdiscovery.proxy";

    static ProxySettings of(ProxyConfiguration given, RouteKey ownKey) {
        TlsFiles tls = TlsFiles.of(given);
        TransportSettings transport = new TransportSettings(
                Settings.parse("listen", given.listen(), text -> local(text, 5060)),
                Settings.optional("tls.listen", given.tls_listen(), text -> local(text, 5061)),
                tls,
                given.tls_require_client_certificate(),
                Settings.inRange("max.message.bytes", given.max_message_bytes(), 2048, 4 << 20),
                Settings.inRange("max.connections", given.max_connections(), 1, 1_000_000));
        RoutingSettings routing = new RoutingSettings(
                Settings.each("next.hops", rejoined(given.next_hops()), uri -> nextHop(uri, transport.listen())),
                Settings.each("next.hop.sources", given.next_hop_sources(), Network::parse),
                Settings.each("allow", given.allow(), Network::parse),
                given.allow_any_emergency(),
                Settings.optional("inbound.target", given.inbound_target(), uri -> {
                    nextHop(uri, transport.listen());
                    return uri;
                }),
                Settings.optional("advertised.address", given.advertised_address(), ProxySettings::reachable),
                innerNetworks(given.inner_networks()),
                Settings.each("aliases", given.aliases(), ProxySettings::reachable),
                tls.names(),
                given.rewrite_contacts(),
                Settings.optional(
                                "route.key.file",
                                given.route_key_file(),
                                file -> RouteKey.shared(
                                        TextFiles.read(Path.of(file)).strip()))
                        .orElse(ownKey),
                Settings.inRange("failover.millis", given.failover_millis(), 100, 30_000),
                Settings.inRange("trying.millis", given.trying_millis(), 100, 30_000),
                1000 * Settings.inRange("timer.c.seconds", given.timer_c_seconds(), 1, 3600),
                Settings.inRange("lookup.limit.millis", given.lookup_limit_millis(), 50, 60_000),
                Settings.inRange("max.calls", given.max_calls(), 1, 1_000_000));
        if (!given.allow_any_emergency() && routing.allow().isEmpty()) {
            throw new BadSettingException("allow.any.emergency", "set allow as well");
        }
        if (transport.tlsListen().isPresent() && given.tls_key_file().isEmpty()) {
            throw new BadSettingException("tls.listen", "set tls.key.file as well");
        }
        if (given.tls_require_client_certificate() && given.tls_trust_file().isEmpty()) {
            throw new BadSettingException("tls.require.client.certificate", "set tls.trust.file as well");
        }
        if (transport.tlsListen().isPresent()
                || routing.nextHops().stream().anyMatch(hop -> hop.protocol() == Protocol.TLS)) {
            // The TLS classes are loaded here, so that the SIP thread does not have to load them.
            transport.tls().get().createSSLEngine();
        }
        return new ProxySettings(
                transport, routing, Settings.inRange("stop.wait.millis", given.stop_wait_millis(), 100, 180_000));
    }

    /** Returns what to tell the operator if anybody who reaches the port can call through the next hop. */
    Optional<String> openWarning() {
        boolean reachable = Stream.concat(Stream.of(transport.listen()), transport.tlsListen().stream())
                .anyMatch(local -> !local.getAddress().isLoopbackAddress());
        return reachable && routing.allow().isEmpty() && !routing.nextHops().isEmpty()
                ? Optional.of(
                        "anybody who reaches the proxy can call through the next hop, from this machine's address:"
                                + " list the callers' networks in allow (--allow), or 0.0.0.0/0 and ::/0 if the next hop"
                                + " authenticates every call")
                : Optional.empty();
    }

    boolean hasNamedHop() {
        return routing.nextHops().stream().anyMatch(hop -> hop.address().isEmpty());
    }

    /** Returns whether both settings use one port, so that they cannot listen at the same time. */
    boolean sharesPortWith(ProxySettings other) {
        return ports().anyMatch(port -> port != 0 && other.ports().anyMatch(port::equals));
    }

    private Stream<Integer> ports() {
        return Stream.concat(Stream.of(transport.listen()), transport.tlsListen().stream())
                .map(InetSocketAddress::getPort);
    }

    private static InetSocketAddress local(String text, int defaultPort) {
        HostPort given = HostPort.parse(text);
        InetAddress address = given.address()
                .or(() -> Optional.of(InetAddress.getLoopbackAddress())
                        .filter(loopback -> given.host().equalsIgnoreCase("localhost")))
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "'" + text
                                        + "' has a name: give an address of this machine or 0.0.0.0, and the name as advertised.address"));
        return new InetSocketAddress(address, given.port().orElse(defaultPort));
    }

    private static Optional<List<Network>> innerNetworks(String[] items) {
        String only = items.length == 1 ? items[0].toLowerCase(Locale.ROOT) : "";
        if (items.length == 0 || only.equals("auto")) {
            return Optional.empty();
        }
        return Optional.of(only.equals("none") ? List.of() : Settings.each("inner.networks", items, Network::parse));
    }

    private static HostPort reachable(String text) {
        HostPort given = HostPort.parse(text);
        if (given.port().orElse(1) == 0
                || given.address().filter(InetAddress::isAnyLocalAddress).isPresent()) {
            throw new IllegalArgumentException("'" + text + "' is nothing that others can send to");
        }
        return given;
    }

    /** A semicolon separates the items of a list, but here also a URI from its parameters. */
    private static String[] rejoined(String[] items) {
        List<String> uris = new ArrayList<>();
        for (String item : items) {
            if (!uris.isEmpty() && item.matches("(?i)lr|[\\w-]+=.*")) {
                uris.add(uris.remove(uris.size() - 1) + ";" + item);
            } else {
                uris.add(item);
            }
        }
        return uris.toArray(String[]::new);
    }

    private static SipServer nextHop(String text, InetSocketAddress listen) {
        SipUri uri = SipUri.parse(text)
                .orElseThrow(() -> new IllegalArgumentException("'" + text + "' is not a SIP URI, such as"
                        + " sip:192.0.2.1:5060, sip:pbx.example;transport=tcp or sips:[2001:db8::1]"));
        HostPort.parse(uri.host());
        SipServer server = SipServer.of(uri)
                .orElseThrow(() -> new IllegalArgumentException("'" + text + "' needs a transport: udp, tcp or tls"));
        if (SipUri.isSecure(text) && !uri.transport().equalsIgnoreCase("tls")) {
            throw new IllegalArgumentException("'" + text + "' asks for TLS and for " + uri.transport() + " at once");
        }
        boolean here = server.address()
                .filter(address -> address.equals(listen.getAddress())
                        || (address.isLoopbackAddress() && listen.getAddress().isAnyLocalAddress()))
                .isPresent();
        if (here && server.port() == listen.getPort()) {
            throw new IllegalArgumentException("'" + text + "' is where the proxy itself listens");
        }
        return server;
    }
}
