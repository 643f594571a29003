package org.lisdiscovery.common.sip;

import java.util.Optional;

/**
 * What a {@code sip:} or {@code sips:} URI says about where to send a request (RFC 3261 §19.1).
 *
 * @param host a name or an address; IPv6 has its brackets
 * @param writtenPort the port that it names, or -1
 */
public record SipUri(boolean secure, boolean hasUser, String host, int writtenPort, HeaderValue parameters) {
    /** Reads a URI; one of another scheme, or a malformed one, gives nothing. */
    public static Optional<SipUri> parse(String uri) {
        boolean secure = isSecure(uri);
        if (!secure && !uri.regionMatches(true, 0, "sip:", 0, 4)) {
            return Optional.empty();
        }
        // The user part is the callee's business, and phones put more into it than the grammar allows.
        int at = uri.indexOf('@');
        int start = (at < 0 ? uri.indexOf(':') : at) + 1;
        int headers = uri.indexOf('?', start);
        HeaderValue rest = HeaderValue.atEverySemicolon(uri.substring(start, headers < 0 ? uri.length() : headers));
        Cursor server = new Cursor(rest.value());
        String host = server.host();
        boolean hasPort = server.skip(":");
        int port = hasPort ? HeaderValue.number(server.token()) : -1;
        return !host.isEmpty() && server.isAtEnd() && (!hasPort || isPort(port))
                ? Optional.of(new SipUri(secure, at >= 0, host, port, rest))
                : Optional.empty();
    }

    /** Returns the URI in a Route value. Without angle brackets, its parameters are taken for the URI's. */
    public static String in(String route) {
        return route.indexOf('<') < 0 ? route : NameAddress.of(route).uri();
    }

    public static boolean isSecure(String uri) {
        return uri.startsWith(":", 4) && uri.regionMatches(true, 0, "sips", 0, 4);
    }

    public boolean hasPort() {
        return writtenPort > 0;
    }

    /** Returns the port, or else that of its transport. */
    public int port() {
        return hasPort() ? writtenPort : defaultPort(transport());
    }

    /** Returns the transport that it asks for, in any case (RFC 3263 §4.1, without NAPTR). */
    public String transport() {
        String named = parameter("transport");
        if (secure && (named.isEmpty() || named.equalsIgnoreCase("tcp"))) {
            return "tls";
        }
        return named.isEmpty() ? "udp" : named;
    }

    public boolean has(String parameter) {
        return parameters.parameter(parameter).isPresent();
    }

    /** Returns a parameter's value, or an empty string. */
    public String parameter(String name) {
        return parameters.parameter(name).orElse("");
    }

    static boolean isPort(int number) {
        return number > 0 && number <= 65_535;
    }

    static int defaultPort(String transport) {
        return transport.equalsIgnoreCase("tls") ? 5061 : 5060;
    }
}
