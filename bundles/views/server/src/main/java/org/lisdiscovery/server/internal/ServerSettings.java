package org.lisdiscovery.server.internal;

import java.util.List;
import java.util.Optional;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.httpserver.Binding;
import org.lisdiscovery.httpserver.PublicUrls;
import org.lisdiscovery.httpserver.ServerKey;
import org.lisdiscovery.httpserver.Token;
import org.lisdiscovery.httpserver.WebRequest;
import org.lisdiscovery.httpserver.held.LocationStore;

/**
 * The checked configuration.
 *
 * @param binding nothing if the LIS is on the web interface's listener
 * @param uris their base is only a path, since the host may come from the request
 */
record ServerSettings(
        Optional<Binding> binding,
        List<Network> networks,
        List<Token> tokens,
        List<Token> logins,
        ReverseProxies proxies,
        int requestsPerMinute,
        Optional<String> publicUrl,
        LocationStore.Terms uris) {
    static final String PATH = "/lis";

    static ServerSettings of(ServerConfig config) {
        Optional<ServerKey> key =
                ServerKey.configured(config.tls_certificate_file(), config.tls_key_file(), config.tls_key_password());
        boolean onWeb = config.listen().equalsIgnoreCase("web");
        if (onWeb && key.isPresent()) {
            throw new BadSettingException(
                    "listen", "on the web listener, TLS is set in org.lisdiscovery.web, not here");
        }
        return new ServerSettings(
                onWeb ? Optional.empty() : Optional.of(Binding.of(config.listen(), key)),
                Settings.each("networks", config.networks(), Network::parse),
                Token.configured(config.token(), config.token_file()),
                Settings.optional("login.file", config.login_file(), Token::logins)
                        .orElse(List.of()),
                new ReverseProxies(Settings.each("trusted.proxies", config.trusted_proxies(), Network::parse)),
                Settings.inRange("requests.per.minute", config.requests_per_minute(), 0, 1_000_000),
                // People will write the LIS's own URL here too.
                Settings.optional("public.url", config.public_url(), PublicUrls::parse)
                        .map(url -> url.replaceFirst("(?<!/)" + PATH + "$", "")),
                new LocationStore.Terms(
                        PATH,
                        Settings.seconds("location.uri.seconds", config.location_uri_seconds(), 60, 86_400),
                        Settings.inRange("location.uri.entries", config.location_uri_entries(), 0, 1_000_000)));
    }

    /** Returns whether the sender may ask about others. */
    boolean showsToken(WebRequest request) {
        return Token.presented(request.header("authorization"))
                .filter(token -> token.isOneOf(tokens))
                .isPresent();
    }

    boolean showsLogin(WebRequest request) {
        return Token.presentedLogin(request.header("authorization"))
                .filter(login -> login.isOneOf(logins))
                .isPresent();
    }
}
