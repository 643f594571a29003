package org.lisdiscovery.web.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.httpserver.Binding;
import org.lisdiscovery.httpserver.PublicUrls;
import org.lisdiscovery.httpserver.ServerKey;
import org.lisdiscovery.httpserver.Token;
import org.lisdiscovery.httpserver.held.LocationStore;

/** The checked configuration. */
record WebSettings(Binding binding, AccessPolicy accessPolicy, Optional<LocationStore.Terms> uris) {
    static WebSettings of(WebConfig config) {
        Binding binding =
                Binding.of(config.listen(), ServerKey.configured("", config.tls_key_file(), config.tls_key_password()));
        List<Token> tokens = Token.configured(config.token(), config.token_file());
        List<Token> metricsTokens = Settings.each("metrics.token", config.metrics_token(), Token::configured);

        Duration lifetime = Settings.seconds("location.uri.seconds", config.location_uri_seconds(), 60, 86_400);
        int entries = Settings.inRange("location.uri.entries", config.location_uri_entries(), 1, 1_000_000);
        return new WebSettings(
                binding,
                new AccessPolicy(
                        tokens, metricsTokens, binding.address().getAddress().isLoopbackAddress()),
                Settings.optional("public.url", config.public_url(), PublicUrls::parse)
                        .map(base -> new LocationStore.Terms(base, lifetime, entries)));
    }
}
