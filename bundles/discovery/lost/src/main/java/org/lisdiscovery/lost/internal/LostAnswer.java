package org.lisdiscovery.lost.internal;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The outcome of one LoST request. The texts are our own, since a server's messages may quote the location. */
sealed interface LostAnswer {
    /**
     * An answering point.
     *
     * @param service the service that it answers, which may be a substitute for the one asked for
     * @param expires in the past if the mapping may not be cached
     */
    record Mapping(String service, URI uri, Instant expires, List<String> warnings) implements LostAnswer {}

    /**
     * A redirect to another server (RFC 5222 §13.3).
     *
     * @param target an absolute name
     * @param source the redirecting server's own name, if it is valid in a {@code path} element
     */
    record Redirect(String target, Optional<String> source) implements LostAnswer {}

    /**
     * A LoST error, or a response without a usable answering point.
     *
     * @param absent whether the server knows that there is no answering point, as opposed to failing to find one
     */
    record Refusal(String reason, boolean absent) implements LostAnswer {}

    /** No LoST message came back. */
    record Failure(String reason) implements LostAnswer {}
}
