package org.lisdiscovery.sip.proxy.internal.message;

import gov.nist.javax.sip.parser.URLParser;
import java.text.ParseException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import javax.sip.address.SipURI;

/** What a {@code sip:} or {@code sips:} URI says about where to send a request. */
public final class SipUri {
    private final boolean secure;
    private final boolean hasUser;
    private final String host;
    private final int port;

    /** Gives a parameter's value, if it is there. */
    private final Function<String, Optional<String>> parameters;

    private SipUri(
            boolean secure, boolean hasUser, String host, int port, Function<String, Optional<String>> parameters) {
        this.secure = secure;
        this.hasUser = hasUser;
        this.host = host;
        this.port = port;
        this.parameters = parameters;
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
        return plain(secure, at >= 0, rest).or(() -> inAnyForm(secure, at >= 0, rest));
    }

    /** Reads what follows the user part, if it is only words: a host, a port, and parameters. */
    static Optional<SipUri> plain(boolean secure, boolean hasUser, String rest) {
        Parameters all = Parameters.of(rest);
        int endOfHost = PlainForms.endOfWord(rest, 0);
        int port = PlainForms.port(rest, endOfHost, all.head().length());
        if (endOfHost == 0 || port == 0) {
            return Optional.empty();
        }
        Map<String, String> values = new HashMap<>();
        for (String item : all.items()) {
            int equals = PlainForms.endOfWord(item, 0);
            boolean hasValue = item.startsWith("=", equals) && equals + 1 < item.length();
            if (equals == 0 || (hasValue ? PlainForms.endOfWord(item, equals + 1) : equals) < item.length()) {
                return Optional.empty();
            }
            values.put(item.substring(0, equals).toLowerCase(Locale.ROOT), hasValue ? item.substring(equals + 1) : "");
        }
        return Optional.of(new SipUri(
                secure, hasUser, rest.substring(0, endOfHost), port, name -> Optional.ofNullable(values.get(name))));
    }

    static Optional<SipUri> inAnyForm(boolean secure, boolean hasUser, String rest) {
        try {
            SipURI parsed = new URLParser((secure ? "sips:" : "sip:") + rest).sipURL(true);
            return parsed.getPort() == 0 || parsed.getPort() > 65_535
                    ? Optional.empty()
                    : Optional.of(new SipUri(
                            secure,
                            hasUser,
                            parsed.getHost(),
                            parsed.getPort(),
                            name -> Optional.ofNullable(parsed.getParameter(name))));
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
        return host;
    }

    public boolean hasPort() {
        return port > 0;
    }

    /** Returns the port, or else that of its transport. */
    public int port() {
        if (hasPort()) {
            return port;
        }
        return transport().equalsIgnoreCase("tls") ? 5061 : 5060;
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
        return parameters.apply(parameter).isPresent();
    }

    /** Returns a parameter's value, or an empty string. */
    public String parameter(String name) {
        return parameters.apply(name).orElse("");
    }
}
