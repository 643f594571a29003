package org.lisdiscovery.alerts.internal;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * A webhook or a mailbox. Two spellings of one URL are equal, so that a receiver that is named twice gets one alert.
 *
 * @param uri the URL in its normal form (RFC 3986 §6.2.3); a webhook's may hold secrets
 */
record AlertReceiver(URI uri) {
    private static final Pattern MAILBOX = Pattern.compile("[A-Za-z0-9._'+=-]+@[A-Za-z0-9.-]+");

    /** Reads a URL from the configuration. A refusal never quotes it. */
    static AlertReceiver parse(String text) {
        try {
            AlertReceiver receiver = of(new URI(text));
            if (receiver.uri.getPort() > 65_535) {
                throw notAUrl();
            }
            return receiver;
        } catch (URISyntaxException quotesTheUrl) {
            throw notAUrl();
        }
    }

    static AlertReceiver of(URI uri) {
        String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
        if (scheme.equals("mailto")) {
            return new AlertReceiver(
                    URI.create("mailto:" + mailbox(uri.getSchemeSpecificPart()).toLowerCase(Locale.ROOT)));
        }
        if (!scheme.matches("https?") || uri.getHost() == null) {
            throw notAUrl();
        }
        boolean usualPort = uri.getPort() < 0 || uri.getPort() == (scheme.equals("https") ? 443 : 80);
        return new AlertReceiver(URI.create(scheme + "://"
                + (uri.getRawUserInfo() == null ? "" : uri.getRawUserInfo() + "@")
                + uri.getHost().toLowerCase(Locale.ROOT)
                + (usualPort ? "" : ":" + uri.getPort())
                + (uri.getRawPath().isEmpty() ? "/" : uri.getRawPath())
                + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery())));
    }

    /** Returns the text if it is one mailbox and nothing else. */
    static String mailbox(String text) {
        if (!MAILBOX.matcher(text).matches()) {
            throw new IllegalArgumentException("name one mailbox and nothing else, such as desk@example.com");
        }
        return text;
    }

    boolean isMailbox() {
        return Objects.equals(uri.getScheme(), "mailto");
    }

    /** Returns a name that is safe to show. Four digits of a hash tell the webhooks of one host apart. */
    @Override
    public String toString() {
        if (isMailbox()) {
            return uri.toString();
        }
        // The login is left out of the hash, as a weak password could be tried against it.
        byte[] target = (uri.getRawPath() + "?" + uri.getRawQuery()).getBytes(StandardCharsets.UTF_8);
        return uri.getScheme() + "://" + uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort()) + "/#"
                + UUID.nameUUIDFromBytes(target).toString().substring(0, 4);
    }

    private static IllegalArgumentException notAUrl() {
        return new IllegalArgumentException("each must be a URL such as https://chat.example/hook or"
                + " mailto:desk@example.com, with no space, and no underscore in its host");
    }
}
