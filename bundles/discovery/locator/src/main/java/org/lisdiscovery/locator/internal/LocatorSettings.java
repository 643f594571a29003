package org.lisdiscovery.locator.internal;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.DomainNames;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.net.WebUris;
import org.lisdiscovery.locator.internal.search.LisCandidate;
import org.lisdiscovery.locator.internal.source.HostSearchOrder;

/** {@link LocatorConfig}, checked. */
record LocatorSettings(
        SiteNetworks site,
        Discovery discovery,
        boolean background,
        Duration hostRefresh,
        Duration deadline,
        Duration refreshDeadline,
        Duration fresh,
        Duration cacheTime,
        int cacheEntries,
        Duration sourceTimeout,
        Duration lisTimeout,
        int maxLookups,
        int maxLookupsPerAddress) {

    static final String STATIC = "static";

    private static final int MINUTE_MILLIS = 60_000;
    private static final int DAY_SECONDS = 86_400;

    static LocatorSettings of(LocatorConfig config) {
        List<Network> site = Settings.each("site.networks", config.site_networks(), Network::parse);
        Duration cacheTime = Settings.seconds("cache.seconds", config.cache_seconds(), 0, DAY_SECONDS);
        Duration deadline = Settings.millis("deadline.millis", config.deadline_millis(), 1, MINUTE_MILLIS);
        Duration refreshDeadline =
                Settings.millis("refresh.deadline.millis", config.refresh_deadline_millis(), 0, MINUTE_MILLIS);
        return new LocatorSettings(
                new SiteNetworks(
                        site, Settings.each("site.excluded.networks", config.site_excluded_networks(), Network::parse)),
                discovery(config),
                config.host_background() || !site.isEmpty(),
                Settings.seconds("host.refresh.seconds", config.host_refresh_seconds(), 1, DAY_SECONDS),
                deadline,
                Durations.min(refreshDeadline, deadline),
                Durations.min(Settings.seconds("fresh.seconds", config.fresh_seconds(), 0, DAY_SECONDS), cacheTime),
                cacheTime,
                Settings.inRange("cache.entries", config.cache_entries(), 1, 10_000_000),
                Settings.millis("source.timeout.millis", config.source_timeout_millis(), 1, MINUTE_MILLIS),
                Settings.millis("lis.timeout.millis", config.lis_timeout_millis(), 1, MINUTE_MILLIS),
                Settings.inRange("max.lookups", config.max_lookups(), 2, 1_000_000),
                Settings.inRange("max.lookups.per.address", config.max_lookups_per_address(), 1, 1_000_000));
    }

    /** Returns how long a lookup may go on after the call has stopped waiting: enough for two LISs and the DNS. */
    Duration lookupTime(Duration limit) {
        return limit.plus(lisTimeout.multipliedBy(3));
    }

    private static Discovery discovery(LocatorConfig config) {
        Optional<LisCandidate> lis = Settings.optional("static.lis", config.static_lis(), WebUris::parse)
                .map(uri -> LisCandidate.ofConfiguredUri(uri, STATIC));
        Optional<LisCandidate> domain = Settings.optional(
                        "static.domain", config.static_domain(), DomainNames::absolute)
                .map(name -> LisCandidate.ofDomain(name, STATIC, Optional.empty()));
        return new Discovery(
                Stream.concat(lis.stream(), domain.stream()).toList(),
                Set.copyOf(Settings.each("sources", config.sources(), LocatorSettings::sourceName)),
                new HostSearchOrder.Rules(config.private_names(), config.require_agreement()));
    }

    private static String sourceName(String text) {
        if (!text.matches("[\\w.-]+")) {
            throw new IllegalArgumentException("'" + text + "' is not a source's name, such as dhcp or stun");
        }
        return text.toLowerCase(Locale.ROOT);
    }

    /** The settings that decide which LIS is found. When they change, what was found under the old ones is dropped. */
    record Discovery(List<LisCandidate> configured, Set<String> sources, HostSearchOrder.Rules rules) {}
}
