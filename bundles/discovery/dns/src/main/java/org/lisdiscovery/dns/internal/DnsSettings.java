package org.lisdiscovery.dns.internal;

import java.net.Inet6Address;
import java.nio.file.Path;
import java.util.List;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.dns.internal.DnsConfiguration.Dnssec;
import org.lisdiscovery.dns.internal.dnssec.TrustAnchors;
import org.lisdiscovery.dns.internal.wire.DnsClient;
import org.xbill.DNS.DSRecord;

/** A {@link DnsConfiguration} that has been checked. */
record DnsSettings(
        List<HostPort> servers, DnsClient.Options options, Dnssec dnssec, List<DSRecord> anchors, int cacheEntries) {
    static final int MAX_SERVERS = 8;
    private static final int NEXT_HOP_QUERIES = 64;

    static DnsSettings of(DnsConfiguration keys) {
        List<HostPort> servers = Settings.each("servers", keys.servers(), DnsSettings::server);
        if (servers.size() > MAX_SERVERS) {
            throw new BadSettingException("servers", servers.size() + " are too many: list at most " + MAX_SERVERS);
        }
        DnsClient.Options options = new DnsClient.Options(
                Settings.millis("timeout.millis", keys.timeout_millis(), 100, 30_000),
                Settings.inRange("queries.max", keys.queries_max(), 1, 20_000),
                keys.dnssec() != Dnssec.OFF);
        List<List<DSRecord>> files = Settings.each(
                "trust.anchor.files", keys.trust_anchor_files(), file -> TrustAnchors.read(Path.of(file)));
        return new DnsSettings(
                servers,
                options,
                keys.dnssec(),
                files.stream().flatMap(List::stream).toList(),
                Settings.inRange("cache.entries", keys.cache_entries(), 0, 10_000_000));
    }

    /** Returns the settings for next hops: no validation, and room for queries that lookups of callers cannot take. */
    DnsSettings forNextHops() {
        DnsClient.Options plain =
                new DnsClient.Options(options.timeout(), options.maxQueries() + NEXT_HOP_QUERIES, false);
        return new DnsSettings(servers, plain, Dnssec.OFF, List.of(), cacheEntries);
    }

    private static HostPort server(String text) {
        HostPort server = HostPort.parse(text);
        if (server.port().orElse(1) == 0) {
            throw new IllegalArgumentException("'" + text + "' has port 0: use 1 to 65535");
        }
        if (server.address().orElse(null) instanceof Inet6Address address && address.isLinkLocalAddress()) {
            throw new IllegalArgumentException("'" + text + "' is link-local: give another address of that server");
        }
        return server;
    }
}
