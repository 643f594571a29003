package org.lisdiscovery.common.net;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Accepts a URI from the network only if it is safe between the angle brackets of a SIP header. */
public final class HeaderUris {
    private static final int MAX_LENGTH = 2048;
    /** The characters of RFC 3986: no space, quote, angle bracket, backslash or control, and nothing but ASCII. */
    private static final Pattern CHARACTERS = Pattern.compile("[\\w.~:/?#\\[\\]@!$&'()*+,;=%-]+");
    /** An escaped control character is refused too, since a SIP stack may decode the escape and write the result. */
    private static final Pattern ESCAPED_CONTROL = Pattern.compile("%(?:[01]\\p{XDigit}|7[fF])");
    /** A SIP URI of RFC 3261 §25.1, but without URI headers: those would be added to a request to that URI. */
    private static final Pattern USER_AT_HOST = Pattern.compile("(?:[^@?\\[\\]]+@)?([^@;?]+)(?:;[^@?]+)?");

    private HeaderUris() {}

    public static Optional<URI> parse(String text, Set<String> schemes) {
        if (text.length() > MAX_LENGTH
                || !CHARACTERS.matcher(text).matches()
                || ESCAPED_CONTROL.matcher(text).find()) {
            return Optional.empty();
        }
        try {
            URI uri = new URI(text);
            String scheme = uri.getScheme() == null ? "" : uri.getScheme().toLowerCase(Locale.ROOT);
            boolean usable = schemes.contains(scheme) && (scheme.startsWith("http") ? isWeb(uri) : isUserAtHost(uri));
            return usable ? Optional.of(uri) : Optional.empty();
        } catch (URISyntaxException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static boolean isWeb(URI uri) {
        return WebUris.host(uri).isPresent()
                && !WebUris.hasUserInfo(uri)
                && WebUris.port(uri).orElse(0) <= 65_535;
    }

    private static boolean isUserAtHost(URI uri) {
        Matcher parts = USER_AT_HOST.matcher(uri.getRawSchemeSpecificPart());
        return uri.isOpaque()
                && uri.getRawFragment() == null
                && parts.matches()
                && HostPort.parse(parts.group(1)).port().orElse(1) > 0;
    }
}
