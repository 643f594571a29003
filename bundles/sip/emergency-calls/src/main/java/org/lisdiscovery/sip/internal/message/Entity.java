package org.lisdiscovery.sip.internal.message;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Predicate;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.SipRequest;

/**
 * A body with the headers that describe it: a whole request's, or one part of a multipart.
 *
 * @param body has no bytes if there is none
 */
public record Entity(Headers headers, Body body) {
    private static final String CID = "cid:";
    private static final int MAX_DEPTH = 8;

    public static Entity of(SipRequest request) {
        return new Entity(new Headers(request.headers()), request.body().orElseGet(() -> new Body("", new byte[0])));
    }

    public static boolean isCid(String uri) {
        return uri.regionMatches(true, 0, CID, 0, CID.length());
    }

    public static String withoutBrackets(String text) {
        return text.replaceAll("^<|>$", "").strip();
    }

    public boolean isEmpty() {
        return body.bytes().length == 0;
    }

    /** Returns the entity that a {@code cid:} URI names: this one (RFC 8262), or a part of it at any depth. */
    public Optional<Entity> find(String cidUri) {
        return find(cidUri, MAX_DEPTH);
    }

    /** Returns a test for the {@code cid:} URIs that name this very entity (RFC 2392 §2). */
    public Predicate<String> names() {
        // Some phones leave out the angle brackets.
        Optional<String> id = headers.first("Content-ID").map(Entity::withoutBrackets);
        return uri -> id.isPresent() && isCid(uri) && id.get().equals(percentDecoded(uri.substring(CID.length())));
    }

    /** Returns whether there may be parts in here that {@link #find} cannot see. */
    public boolean isOpaque() {
        return isOpaque(MAX_DEPTH);
    }

    /** Returns whether the bytes are compressed or otherwise encoded. */
    public boolean isEncoded() {
        return headers.fields("Content-Encoding").stream()
                .anyMatch(coding -> !coding.value().equalsIgnoreCase("identity"));
    }

    /** Returns the parts, if this is a well-formed multipart of any subtype. */
    public Optional<Multipart> multipart() {
        return isEncoded() ? Optional.empty() : Multipart.parse(body);
    }

    private Optional<Entity> find(String cidUri, int depth) {
        if (names().test(cidUri)) {
            return Optional.of(this);
        }
        return depth == 0
                ? Optional.empty()
                : multipart().stream()
                        .flatMap(multipart -> multipart.parts().stream())
                        .flatMap(part -> part.find(cidUri, depth - 1).stream())
                        .findFirst();
    }

    private boolean isOpaque(int depth) {
        if (isEmpty()) {
            return false;
        }
        if (!Multipart.isMultipart(body)) {
            String type = Multipart.mediaType(body.contentType());
            return type.startsWith("message/") || type.equals("application/pkcs7-mime");
        }
        return depth == 0
                || multipart()
                        .map(multipart -> multipart.parts().stream().anyMatch(part -> part.isOpaque(depth - 1)))
                        .orElse(true);
    }

    private static String percentDecoded(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }
}
