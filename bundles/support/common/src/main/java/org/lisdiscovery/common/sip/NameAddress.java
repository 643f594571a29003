package org.lisdiscovery.common.sip;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A value of From, To, Contact or Route (RFC 3261 §20.10), cut so that it can be put together again as it was.
 *
 * @param displayName what precedes the URI, without the angle bracket
 * @param parameters the header's parameters, each with the semicolon before it
 */
public record NameAddress(String displayName, String uri, String parameters) {
    public static NameAddress of(String value) {
        // A quote that is never closed must not hide the tag.
        List<String> pieces = new ArrayList<>(2);
        String head = HeaderValue.split(value, ';', pieces) ? pieces.get(0) : value;
        int close = head.lastIndexOf('>');
        int open = head.lastIndexOf('<', close);
        if (open < 0) {
            // Without angle brackets, all parameters are the header's.
            int end = (value + ";").indexOf(';');
            return new NameAddress("", value.substring(0, end).strip(), value.substring(end));
        }
        return new NameAddress(
                value.substring(0, open), value.substring(open + 1, close).strip(), value.substring(close + 1));
    }

    /** Returns whether a request with this To header is inside a dialog. An empty tag is none. */
    public static boolean isInDialog(String to) {
        return !of(to).tag().isEmpty();
    }

    /** Returns the tag, or an empty string. */
    public String tag() {
        return parameter("tag").orElse("");
    }

    /** Returns a parameter's value, unless it is missing or empty. */
    public Optional<String> parameter(String name) {
        return parameters.isEmpty()
                ? Optional.empty()
                : HeaderValue.of(parameters).parameter(name).filter(value -> !value.isEmpty());
    }

    /** Returns the user part of a SIP URI or the number of a {@code tel:} URI, or an empty string. */
    public String user() {
        int end = uri.regionMatches(true, 0, "tel:", 0, 4) ? uri.length() : uri.indexOf('@');
        int start = uri.indexOf(':') + 1;
        return end < start ? "" : uri.substring(start, endOfPart(start, end, ":;"));
    }

    /** Returns the URI without password, parameters and headers, and with all but its user part in lower case. */
    public String addressOfRecord() {
        int afterScheme = uri.indexOf(':') + 1;
        int at = uri.indexOf('@', afterScheme);
        int start = at < 0 ? afterScheme : at + 1;
        return uri.substring(0, afterScheme).toLowerCase(Locale.ROOT)
                + (at < 0 ? "" : user() + "@")
                + uri.substring(start, endOfPart(start, uri.length(), ";?")).toLowerCase(Locale.ROOT);
    }

    /** Returns the header value with another URI. */
    public String with(String otherUri) {
        return displayName + "<" + otherUri + ">" + parameters;
    }

    private int endOfPart(int start, int limit, String delimiters) {
        int end = start;
        while (end < limit && delimiters.indexOf(uri.charAt(end)) < 0) {
            end++;
        }
        return end;
    }
}
