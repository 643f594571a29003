package org.lisdiscovery.http.internal;

import java.net.URI;
import java.util.Locale;
import java.util.regex.Pattern;
import org.lisdiscovery.common.net.DomainNames;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.WebUris;

/**
 * A server's scheme, host and port. This is all of a URI that may be shown in a step.
 *
 * @param host normalised: a name in lower case without a final dot, or an address without brackets
 */
record Origin(boolean tls, String host, int port) {
    private static final Pattern ENDS_IN_HEX_NUMBER = Pattern.compile("(?:.*\\.)?0x\\p{XDigit}*");

    /** Throws a {@link RefusedException} for a URI that we do not connect to. */
    static Origin of(URI uri) {
        boolean tls = "https".equalsIgnoreCase(uri.getScheme());
        if (!tls && !"http".equalsIgnoreCase(uri.getScheme())) {
            throw new RefusedException("only http and https URIs are followed");
        }
        if (WebUris.hasUserInfo(uri)) {
            throw new RefusedException("a URI with a user name or password is not followed");
        }
        String host = WebUris.host(uri).map(Origin::spelling).orElse("");
        // Other programs read 2130706433, 0x7f.1 and 0177.0.0.1 as addresses, and disagree on which, so we refuse them.
        boolean usable = IpAddresses.tryParse(host).isPresent()
                || (DomainNames.isHostName(host)
                        && !ENDS_IN_HEX_NUMBER.matcher(host).matches());
        if (!usable) {
            throw new RefusedException("the URI's host is neither a host name nor an IP address in standard form");
        }
        int port = WebUris.port(uri).orElse(defaultPort(tls));
        if (port == 0 || port > 65_535) {
            throw new RefusedException("the URI's port is out of range");
        }
        return new Origin(tls, host, port);
    }

    static String spelling(String host) {
        String name = host.endsWith(".") ? host.substring(0, host.length() - 1) : host;
        return IpAddresses.tryParse(name).map(IpAddresses::format).orElseGet(() -> name.toLowerCase(Locale.ROOT));
    }

    /** Returns the path and query of a URI as they go into the request line. */
    static String target(URI uri) {
        String text = uri.toASCIIString();
        URI ascii = text.equals(uri.toString()) ? uri : URI.create(text);
        String path = ascii.getRawPath();
        return (path.isEmpty() ? "/" : path) + (ascii.getRawQuery() == null ? "" : "?" + ascii.getRawQuery());
    }

    Origin withoutTls() {
        return new Origin(false, host, port == defaultPort(true) ? defaultPort(false) : port);
    }

    /** Returns the value of the Host header. */
    String authority() {
        return (host.contains(":") ? "[" + host + "]" : host) + (port == defaultPort(tls) ? "" : ":" + port);
    }

    private static int defaultPort(boolean tls) {
        return tls ? 443 : 80;
    }

    @Override
    public String toString() {
        return (tls ? "https://" : "http://") + authority();
    }
}
