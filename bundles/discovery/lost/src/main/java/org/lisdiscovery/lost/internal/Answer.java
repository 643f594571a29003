package org.lisdiscovery.lost.internal;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** What came of one request. The words in it are ours, since a server's own may quote the location. */
sealed interface Answer {
    /**
     * An answering point.
     *
     * @param service the one that it answers, which may be a substitute
     * @param expires in the past if it may not be cached
     */
    record Mapping(String service, URI uri, Instant expires, List<String> warnings) implements Answer {}

    /**
     * Ask there instead (RFC 5222 §13.3).
     *
     * @param target an absolute name
     * @param source what the server calls itself, if that is fit for a path
     */
    record Redirect(String target, Optional<String> source) implements Answer {}

    /**
     * The server speaks LoST, and has no answering point to give.
     *
     * @param absent whether it knows that there is none, and did not merely fail to find out
     */
    record Refusal(String reason, boolean absent) implements Answer {}

    /** No LoST message came back. */
    record Failure(String reason) implements Answer {}
}
