package org.lisdiscovery.sip.proxy.internal.message;

import gov.nist.javax.sip.parser.URLParser;
import java.text.ParseException;
import java.util.Objects;
import java.util.Optional;
import javax.sip.address.SipURI;

/** What a {@code sip:} or {@code sips:} URI says about where to send a request. */
public final class SipUri {
    private final SipURI parsed;
    private final boolean hasUser;

    private SipUri(SipURI parsed, boolean hasUser) {
        this.parsed = parsed;
        this.hasUser = hasUser;
    }

    /** Reads a URI; one of another scheme, or a malformed one, gives nothing. */
    public static Optional<SipUri> parse(String uri) {
        boolean secure = isSecure(uri);
        if (!secure && !uri.regionMatches(true, 0, "sip:", 0, 4)) {
            return Optional.empty();
        }
        // The user part is the callee's business, and phones put more into it than the grammar allows.
        int at = uri.indexOf('@');
        String rest = uri.substring((at < 0 ? uri.indexOf(':') : at) + 1);
        try {
            SipURI parsed = new URLParser((secure ? "sips:" : "sip:") + rest).sipURL(true);
            return parsed.getPort() == 0 || parsed.getPort() > 65_535
                    ? Optional.empty()
                    : Optional.of(new SipUri(parsed, at >= 0));
        } catch (ParseException | RuntimeException e) {
            return Optional.empty();
        }
    }

    /** Returns the URI in a value such as Route's. */
    public static String in(String value) {
        int close = value.lastIndexOf('>');
        int open = value.lastIndexOf('<', close);
        return open < 0 ? value : value.substring(open + 1, close).trim();
    }

    public static boolean isSecure(String uri) {
        return uri.regionMatches(true, 0, "sips:", 0, 5);
    }

    public boolean hasUser() {
        return hasUser;
    }

    /** Returns a name or an address; IPv6 has its brackets. */
    public String host() {
        return parsed.getHost();
    }

    public boolean hasPort() {
        return parsed.getPort() > 0;
    }

    /** Returns the port, or else that of its transport. */
    public int port() {
        if (hasPort()) {
            return parsed.getPort();
        }
        return transport().equalsIgnoreCase("tls") ? 5061 : 5060;
    }

    /** Returns the transport that it asks for, in any case (RFC 3263 §4.1, without NAPTR). */
    public String transport() {
        String named = parameter("transport");
        if (parsed.isSecure() && (named.isEmpty() || named.equalsIgnoreCase("tcp"))) {
            return "tls";
        }
        return named.isEmpty() ? "udp" : named;
    }

    public boolean has(String parameter) {
        return parsed.getParameter(parameter) != null;
    }

    /** Returns a parameter's value, or an empty string. */
    public String parameter(String name) {
        return Objects.requireNonNullElse(parsed.getParameter(name), "");
    }
}
