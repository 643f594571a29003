package org.lisdiscovery.dns.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.net.HostPort;
import org.slf4j.Logger;

/** Turns the key {@code servers} into addresses. */
final class Upstreams {
    private static final Logger LOG = Logs.getLogger(Upstreams.class);
    private static final int DNS_PORT = 53;

    private final DnsEnvironment environment;
    private final HostsFile hostsFile;
    private volatile Map<String, List<InetAddress>> namedServers = Map.of();

    Upstreams(DnsEnvironment environment) {
        this.environment = environment;
        this.hostsFile = new HostsFile(environment.hostsFile());
    }

    /** Reads files, but never asks the network. Servers that are given by name have the addresses that {@link #lookUp} last found. */
    Upstream read(List<HostPort> configured) {
        if (configured.isEmpty()) {
            return new Upstream(usable(environment.servers().get().stream()), hostsFile.read());
        }
        return new Upstream(usable(configured.stream().flatMap(this::addresses)), Map.of());
    }

    /** Asks the JVM about the servers that are given by name, which may take long. A failure changes nothing. */
    void lookUp(List<HostPort> configured) {
        Map<String, List<InetAddress>> found = new HashMap<>(namedServers);
        for (HostPort server : configured) {
            try {
                if (server.address().isEmpty()) {
                    found.put(server.host(), List.of(InetAddress.getAllByName(server.host())));
                }
            } catch (UnknownHostException e) {
                if (found.putIfAbsent(server.host(), List.of()) == null) {
                    LOG.warn("The DNS server {} is left out until its name has an address", server);
                }
            }
        }
        namedServers = found;
    }

    private Stream<InetSocketAddress> addresses(HostPort server) {
        List<InetAddress> addresses =
                server.address().map(List::of).orElseGet(() -> namedServers.getOrDefault(server.host(), List.of()));
        return addresses.stream()
                .map(address -> new InetSocketAddress(address, server.port().orElse(DNS_PORT)));
    }

    private static List<InetSocketAddress> usable(Stream<InetSocketAddress> servers) {
        return servers.filter(server -> !server.isUnresolved())
                .distinct()
                .limit(DnsSettings.MAX_SERVERS)
                .toList();
    }

    /** The servers and the hosts file. When either changes, the cached answers are dropped. */
    record Upstream(List<InetSocketAddress> servers, Map<String, List<InetAddress>> hosts) {}
}
