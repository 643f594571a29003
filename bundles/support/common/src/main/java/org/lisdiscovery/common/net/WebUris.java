package org.lisdiscovery.common.net;

import java.net.URI;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads http and https URIs. {@link URI} finds no host in one whose name has an underscore (RFC 3986 §3.2.2). */
public final class WebUris {
    private static final Pattern AUTHORITY = Pattern.compile("(?:[^@]*@)?([\\w.-]+)(?::(\\d{1,5})?)?");

    private WebUris() {}

    /** Returns the host as it is written, with the brackets of an IPv6 address. */
    public static Optional<String> host(URI uri) {
        return uri.getHost() != null
                ? Optional.of(uri.getHost())
                : authority(uri).map(parts -> parts.group(1));
    }

    /** Returns the port, if one is written. It may be out of range. */
    public static OptionalInt port(URI uri) {
        int port = uri.getHost() != null
                ? uri.getPort()
                : authority(uri)
                        .map(parts -> parts.group(2))
                        .map(Integer::parseInt)
                        .orElse(-1);
        return port < 0 ? OptionalInt.empty() : OptionalInt.of(port);
    }

    public static boolean hasUserInfo(URI uri) {
        return uri.getRawAuthority() != null && uri.getRawAuthority().contains("@");
    }

    /** Reads a URI from the configuration. A refusal never quotes a password. */
    public static URI parse(String text) {
        if (text.matches("[^/]*//[^/]*@.*")) {
            throw new IllegalArgumentException("a URI is shown in reports, so it cannot hold a user or password");
        }
        URI uri = URI.create(text);
        int port = port(uri).orElse(1);
        if (host(uri).isEmpty()
                || port < 1
                || port > 65_535
                || !String.valueOf(uri.getScheme()).matches("(?i)https?")) {
            throw new IllegalArgumentException("'" + text + "' is not a URI such as https://lis.example/held");
        }
        return uri;
    }

    private static Optional<Matcher> authority(URI uri) {
        return Optional.ofNullable(uri.getRawAuthority())
                .map(AUTHORITY::matcher)
                .filter(parts -> parts.matches() && DomainNames.isHostName(parts.group(1)));
    }
}
