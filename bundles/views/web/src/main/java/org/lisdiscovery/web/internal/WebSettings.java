package org.lisdiscovery.web.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.text.TextFiles;
import org.lisdiscovery.web.internal.held.LocationStore;
import org.lisdiscovery.web.internal.http.AccessPolicy;
import org.lisdiscovery.web.internal.http.Token;

/** The checked configuration. */
record WebSettings(
        InetSocketAddress address,
        Optional<ServerKey> key,
        AccessPolicy accessPolicy,
        Optional<LocationStore.Terms> uris) {
    static WebSettings of(WebConfig config) {
        InetSocketAddress address = Settings.parse("listen", config.listen(), WebSettings::socketAddress);
        Optional<ServerKey> key = Settings.optional(
                "tls.key.file",
                config.tls_key_file(),
                file -> ServerKey.read(Path.of(file), config.tls_key_password()));

        List<Token> tokens = new ArrayList<>(Settings.each("token", config.token(), Token::configured));
        Settings.optional("token.file", config.token_file(), WebSettings::tokensIn)
                .ifPresent(tokens::addAll);
        List<Token> metricsTokens = Settings.each("metrics.token", config.metrics_token(), Token::configured);

        Duration lifetime = Settings.seconds("location.uri.seconds", config.location_uri_seconds(), 60, 86_400);
        int entries = Settings.inRange("location.uri.entries", config.location_uri_entries(), 1, 1_000_000);
        return new WebSettings(
                address,
                key,
                new AccessPolicy(tokens, metricsTokens, address.getAddress().isLoopbackAddress()),
                Settings.optional("public.url", config.public_url(), WebSettings::baseUrl)
                        .map(base -> new LocationStore.Terms(base, lifetime, entries)));
    }

    private static InetSocketAddress socketAddress(String text) {
        HostPort given = HostPort.parse(text);
        int port = given.port()
                .orElseThrow(() -> new IllegalArgumentException("'" + text + "' has no port, as in 127.0.0.1:7216"));
        InetSocketAddress address = new InetSocketAddress(given.host(), port);
        if (address.isUnresolved()) {
            throw new IllegalArgumentException("the name " + given.host() + " has no address");
        }
        return address;
    }

    private static List<Token> tokensIn(String file) {
        List<Token> tokens = TextFiles.read(Path.of(file))
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> Token.configured(line.strip()))
                .toList();
        if (tokens.isEmpty()) {
            throw new IllegalArgumentException(file + " is empty");
        }
        return tokens;
    }

    /** Returns the public URL without a final slash. An error does not quote the URL, which may hold a password. */
    private static String baseUrl(String text) {
        URI url;
        try {
            url = new URI(text);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("it is not a URL, such as https://lis1.example.com");
        }
        boolean http = "https".equalsIgnoreCase(url.getScheme()) || "http".equalsIgnoreCase(url.getScheme());
        if (!http || url.getHost() == null || url.getPort() == 0 || url.getPort() > 65_535) {
            throw new IllegalArgumentException("it is not an https or http URL, such as https://lis1.example.com");
        }
        if (url.getRawUserInfo() != null || url.getRawQuery() != null || url.getRawFragment() != null) {
            throw new IllegalArgumentException("it may have a path, but no user, query or fragment");
        }
        if (IpAddresses.tryParse(url.getHost())
                .filter(InetAddress::isAnyLocalAddress)
                .isPresent()) {
            throw new IllegalArgumentException("nobody can connect to " + url.getHost() + ": use this node's name");
        }
        return url.toASCIIString().replaceFirst("/+$", "");
    }
}
