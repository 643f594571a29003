package org.lisdiscovery.lost.internal;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.HeaderUris;

/** {@link LostConfig}, checked. */
record LostSettings(
        List<LostServer> servers,
        boolean dhcp,
        Optional<URI> defaultRoute,
        boolean lisRoute,
        Duration cacheTime,
        int cacheEntries,
        Duration background) {
    static final String PID = "org.lisdiscovery.lost";

    static LostSettings of(LostConfig keys) {
        return new LostSettings(
                Settings.each("servers", keys.servers(), LostServer::configured),
                keys.dhcp(),
                Settings.optional("default.route", keys.default_route(), LostSettings::sipUri),
                keys.lis_route(),
                Settings.seconds("cache.seconds", keys.cache_seconds(), 0, 604_800),
                Settings.inRange("cache.entries", keys.cache_entries(), 1, 10_000_000),
                Settings.millis("background.millis", keys.background_millis(), 0, 60_000));
    }

    boolean isEnabled() {
        return !servers.isEmpty() || dhcp || defaultRoute.isPresent();
    }

    private static URI sipUri(String text) {
        return HeaderUris.parse(text, Set.of("sip", "sips"))
                .orElseThrow(() -> new IllegalArgumentException(
                        "'" + text + "' is not a SIP URI such as sip:sos@esinet.example, without angle brackets"));
    }
}
