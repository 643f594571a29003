package org.lisdiscovery.http.internal;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/**
 * The server and path that a request goes to: those of its own URI, or of a redirect.
 *
 * @param target the path and query, which may be a secret
 */
record RequestTarget(Origin origin, String target) {
    static RequestTarget to(URI uri) {
        return new RequestTarget(Origin.of(uri), Origin.target(uri));
    }

    /** Returns the target that a Location header leads to, or throws a {@link RefusedException}. */
    RequestTarget redirected(String location) {
        RequestTarget next;
        try {
            // The JDK resolves a lone query as RFC 2396 did, without the last segment of the path.
            String reference = location.startsWith("?") ? target.replaceFirst("\\?.*", "") + location : location;
            next = to(new URI(origin + target).resolve(new URI(reference)));
        } catch (URISyntaxException e) {
            throw new RefusedException("a redirect is not followed: its Location is not a URI");
        } catch (RefusedException e) {
            throw new RefusedException("a redirect is not followed: " + e.getMessage());
        }
        if (origin.tls() && !next.origin.tls()) {
            throw new RefusedException("a redirect from https to " + next.origin + " is not followed");
        }
        return next;
    }

    /**
     * Returns a redirect's Retry-After (RFC 5985 §8). A date is compared with the response's Date header, if it has
     * one.
     */
    static Duration delay(ReceivedResponse redirect, Instant now) {
        String value = redirect.header("Retry-After").orElse("");
        if (value.matches("\\d+")) {
            return Duration.ofSeconds(value.length() > 9 ? Integer.MAX_VALUE : Long.parseLong(value));
        }
        Instant sent = redirect.header("Date").flatMap(RequestTarget::date).orElse(now);
        return date(value)
                .filter(sent::isBefore)
                .map(then -> Duration.between(sent, then))
                .orElse(Duration.ZERO);
    }

    private static Optional<Instant> date(String text) {
        try {
            return Optional.of(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    @Override
    public String toString() {
        return origin.toString();
    }
}
