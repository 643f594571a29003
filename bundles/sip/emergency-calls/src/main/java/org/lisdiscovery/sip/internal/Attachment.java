package org.lisdiscovery.sip.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.sip.internal.message.Entity;
import org.lisdiscovery.sip.internal.message.Headers;
import org.lisdiscovery.sip.internal.message.Multipart;
import org.lisdiscovery.sip.internal.message.Tokens;

/**
 * A request's body with a PIDF-LO added to it (RFC 5621).
 *
 * @param contentId names the new part; it needs no escaping in a {@code cid:} URI
 * @param headersToRemove the headers that described the old body, and have moved into its part
 * @param headersToAdd the headers that describe the new body, besides its type and length
 * @param lastResort whether the old body was malformed. It is wrapped intact, but a peer that tolerated it may not find
 *     it inside the wrapper.
 */
record Attachment(
        Body body, String contentId, List<String> headersToRemove, List<Header> headersToAdd, boolean lastResort) {
    private static final String CONTENT_ID = "Content-ID";
    private static final String DISPOSITION = "Content-Disposition";
    private static final Set<String> SET_FROM_BODY = Set.of("content-type", "content-length");
    private static final Pattern CID_URI = Pattern.compile("(?i)cid:[^>\\s\"]+");

    /** Adds the document, unless a proxy would have to move a Content-ID for it (RFC 8262 §3.4.2). */
    static Optional<Attachment> of(Entity request, Role role, String pidf) {
        String contentId = Tokens.next() + "@lis.invalid";
        Entity location = new Entity(
                new Headers(List.of(
                        new Header(CONTENT_ID, "<" + contentId + ">"),
                        // Otherwise a peer that does not know PIDF-LO must refuse the call (RFC 5621 §8.1).
                        new Header(DISPOSITION, "by-reference;handling=optional"))),
                new Body("application/pidf+xml", pidf.getBytes(UTF_8)));
        Optional<Multipart> multipart = request.multipart();
        Optional<Body> appended = multipart.filter(Multipart::isMixed).flatMap(mixed -> mixed.with(location));
        if (appended.isPresent()) {
            return Optional.of(new Attachment(appended.get(), contentId, List.of(), List.of(), false));
        }
        if (role == Role.PROXY && isReferredTo(request)) {
            return Optional.empty();
        }
        List<Header> moved = request.headers().all().stream()
                .filter(header -> movesWithBody(header.name(), role))
                .toList();
        List<String> names = moved.stream().map(Header::name).distinct().toList();
        if (request.isEmpty()) {
            // Even a request without a body gets a multipart: a lone PIDF-LO would need a SIP-level Content-ID, which
            // few peers know.
            List<Header> optional = List.of(new Header(DISPOSITION, "render;handling=optional"));
            return Optional.of(new Attachment(Multipart.mixed(List.of(location)), contentId, names, optional, false));
        }
        boolean malformed = request.body().contentType().isBlank()
                || (Multipart.isMultipart(request.body()) && !request.isEncoded() && multipart.isEmpty());
        Body wrapped = Multipart.mixed(List.of(new Entity(new Headers(moved), request.body()), location));
        return Optional.of(new Attachment(wrapped, contentId, names, List.of(), malformed));
    }

    private static boolean movesWithBody(String header, Role role) {
        String name = header.toLowerCase(Locale.ROOT);
        return name.startsWith("content-")
                && !SET_FROM_BODY.contains(name)
                && !(role == Role.PROXY && header.equalsIgnoreCase(CONTENT_ID));
    }

    /** A SIP-level Content-ID that nothing refers to can stay where it is, and name the new body. */
    private static boolean isReferredTo(Entity request) {
        return request.headers().all().stream()
                .flatMap(header -> CID_URI.matcher(header.value()).results())
                .map(MatchResult::group)
                .anyMatch(request.names());
    }
}
