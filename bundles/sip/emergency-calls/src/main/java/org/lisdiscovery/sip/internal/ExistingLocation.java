package org.lisdiscovery.sip.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.common.net.DomainNames;
import org.lisdiscovery.common.sip.HeaderValue;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.sip.internal.message.Entity;
import org.lisdiscovery.sip.internal.message.Multipart;

/** The Geolocation values that a request came with (RFC 6442 §4.1). */
final class ExistingLocation {
    static final String HEADER = "Geolocation";

    /** Each {@code cid:} costs a search of the body, so any after these are taken on trust. */
    private static final int MAX_CHECKED = 4;

    private static final Pattern ABSOLUTE_URI = Pattern.compile("(?i)[a-z][a-z0-9+.-]*+:/*+\\S++");

    private final Entity request;
    private final List<HeaderValue> values;
    private final boolean distrustSources;
    private final boolean usable;

    /** With {@code distrustSources}, no {@code loc-src} of the request may be passed on. */
    ExistingLocation(Entity request, boolean distrustSources, Pidfs pidfs) {
        this.request = request;
        this.values = request.headers().fields(HEADER);
        this.distrustSources = distrustSources;
        this.usable = !values.isEmpty() && mayLeadSomewhere(pidfs);
    }

    /** Returns whether there are values, and none of them is of any use. */
    boolean saysNothing() {
        return !values.isEmpty() && !usable;
    }

    /** Returns whether a value may lead to a location. A {@code cid:} whose part is lost or says nothing does not. */
    boolean isUsable() {
        return usable;
    }

    /** Returns the first few URIs. The caller's own come before any that an intermediary added (RFC 6442 §4.1). */
    List<String> uris() {
        return values.stream()
                .limit(MAX_CHECKED)
                .map(value -> Entity.withoutBrackets(value.value()))
                .toList();
    }

    /**
     * Returns the lines that replace the request's, if a line is empty or has a {@code loc-src} that
     * RFC 8787 §4 has us remove. All else keeps its order and spelling.
     */
    Optional<List<Header>> corrected() {
        List<String> lines = request.headers().lines(HEADER);
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        List<String> corrected = lines.stream()
                .filter(line -> !line.isEmpty())
                .map(this::corrected)
                .toList();
        return corrected.equals(lines)
                ? Optional.empty()
                : Optional.of(
                        corrected.stream().map(line -> new Header(HEADER, line)).toList());
    }

    private String corrected(String line) {
        List<HeaderValue> fields = HeaderValue.list(line);
        return fields.stream().allMatch(field -> corrected(field).equals(field.text()))
                ? line
                : fields.stream().map(this::corrected).collect(Collectors.joining(", "));
    }

    private String corrected(HeaderValue field) {
        return field.without("loc-src", source -> distrustSources || !DomainNames.isHostName(source))
                .text();
    }

    private boolean mayLeadSomewhere(Pidfs pidfs) {
        int checked = 0;
        for (HeaderValue value : values) {
            String uri = Entity.withoutBrackets(value.value());
            boolean leads = Entity.isCid(uri)
                    ? ++checked > MAX_CHECKED
                            || request.find(uri)
                                    .map(part -> mayHoldLocation(part, pidfs))
                                    .orElseGet(request::isOpaque)
                    : ABSOLUTE_URI.matcher(uri).matches();
            if (leads) {
                return true;
            }
        }
        return false;
    }

    /** A part that is encoded, encrypted or signed is taken on trust. */
    private static boolean mayHoldLocation(Entity part, Pidfs pidfs) {
        boolean transferEncoded = part.headers().lines("Content-Transfer-Encoding").stream()
                .anyMatch(coding -> !coding.matches("(?i)binary|[78]bit"));
        if (transferEncoded || part.isEncoded() || part.isOpaque() || Multipart.isMultipart(part.body())) {
            return !part.isEmpty();
        }
        try {
            pidfs.read(part.body().bytes(), part.body().contentType());
            return true;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}
