package org.lisdiscovery.ddds.internal;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;

/** Reads the one regular expression that U-NAPTR allows (RFC 4848 §2.2). The text is only compared, never compiled. */
public final class Rewrite {
    /** Zones in the wild also anchor the pattern, which means the same. */
    private static final List<String> MATCH_ALL = List.of("!.*!", "!^.*$!", "!^.*!", "!.*$!");

    private Rewrite() {}

    /**
     * Returns the URI of {@code !.*!URI!}.
     *
     * @throws IllegalArgumentException for any other regexp; the message names the fault, but does not quote the regexp
     */
    public static URI uri(String regexp) {
        String rest = afterPattern(regexp);
        if (!rest.endsWith("!")) {
            throw wrongForm();
        }
        // A URI may hold the delimiter, bare or escaped (RFC 3402 §3.2).
        String text = rest.substring(0, rest.length() - 1).replace("\\!", "!");
        // java.net.URI would let through characters that RFC 3986 does not have.
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) <= ' ' || text.charAt(i) > '~') {
                throw new IllegalArgumentException(
                        "its URI has a space, a control character or a character beyond ASCII");
            }
        }
        URI uri = parse(text);
        if (!uri.isAbsolute()) {
            throw new IllegalArgumentException("its URI has no scheme, such as https:");
        }
        return uri;
    }

    private static String afterPattern(String regexp) {
        for (String pattern : MATCH_ALL) {
            if (regexp.startsWith(pattern)) {
                return regexp.substring(pattern.length());
            }
        }
        throw wrongForm();
    }

    private static URI parse(String text) {
        try {
            return new URI(text);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("its URI is malformed: " + e.getReason());
        }
    }

    private static IllegalArgumentException wrongForm() {
        return new IllegalArgumentException("its regexp is not of the form !.*!URI!");
    }
}
