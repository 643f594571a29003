package org.lisdiscovery.sip.internal;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lisdiscovery.api.Location;

/** Picks the location URI to send, from those that a LIS gave. */
final class LocationUris {
    /** The schemes that RFC 6442 §4.6 knows how to dereference, best first. */
    private static final List<String> SCHEMES = List.of("https", "sips", "http", "sip", "pres");
    /** The characters of RFC 3986, none of which ends a header or its angle brackets. */
    private static final Pattern SAFE = Pattern.compile("[\\w.~:/?#\\[\\]@!$&'()*+,;=%-]{1,2048}");

    private LocationUris() {}

    /** Returns the best URI that can go into a header and will still work at {@code neededUntil}. */
    static Optional<URI> best(Location.Reference reference, Instant neededUntil) {
        URI best = null;
        for (URI uri : reference.uris()) {
            if (isSendable(uri) && (best == null || SCHEMES.indexOf(scheme(uri)) < SCHEMES.indexOf(scheme(best)))) {
                best = uri;
            }
        }
        return reference.expires().isBefore(neededUntil) ? Optional.empty() : Optional.ofNullable(best);
    }

    static String optionTag(URI uri) {
        return isHttp(uri) ? "geolocation-http" : "geolocation-sip";
    }

    private static boolean isSendable(URI uri) {
        return SCHEMES.contains(scheme(uri))
                && (!isHttp(uri) || uri.getRawAuthority() != null)
                && SAFE.matcher(uri.toASCIIString()).matches();
    }

    private static boolean isHttp(URI uri) {
        return scheme(uri).startsWith("http");
    }

    private static String scheme(URI uri) {
        return uri.isAbsolute() ? uri.getScheme().toLowerCase(Locale.ROOT) : "";
    }
}
