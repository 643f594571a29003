package org.lisdiscovery.domain.dhcp.internal;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.HostPort;

/** The checked values of {@link DhcpConfig}. */
record DhcpOptions(List<String> interfaces, Ports v4, Ports v6, Duration timeout, List<Path> leaseDirectories) {
    DhcpOptions(DhcpConfig config) {
        this(
                List.of(config.interfaces()),
                new Ports(
                        Settings.optional("v4.server", config.v4_server(), text -> server(text, Family.V4, 67)),
                        Settings.inRange("v4.client.port", config.v4_client_port(), 0, 65_535)),
                new Ports(
                        Settings.optional("v6.server", config.v6_server(), text -> server(text, Family.V6, 547)),
                        Settings.inRange("v6.client.port", config.v6_client_port(), 0, 65_535)),
                Settings.millis("timeout.millis", config.timeout_millis(), 50, 60_000),
                Settings.each("lease.directories", config.lease_directories(), Path::of));
    }

    private static InetSocketAddress server(String text, Family family, int usualPort) {
        HostPort server = HostPort.parse(text);
        return server.address()
                .filter(address -> Family.of(address) == family && server.port().orElse(usualPort) != 0)
                .map(address -> new InetSocketAddress(address, server.port().orElse(usualPort)))
                .orElseThrow(() -> new IllegalArgumentException(
                        "'" + text + "' is not the IP address and port of a " + family + " server"));
    }

    Ports of(Family family) {
        return family == Family.V4 ? v4 : v6;
    }

    /** The server address and the client port for one version of DHCP. Without a server, nothing is sent. */
    record Ports(Optional<InetSocketAddress> server, int client) {}
}
