package org.lisdiscovery.http;

import java.net.InetAddress;
import java.net.URI;
import java.util.Optional;

/**
 * One request. {@link #toString()} shows neither its URI nor its body.
 *
 * @param uri where it goes; a result shows no more of it than scheme, host and port
 * @param accept the media types that are wanted
 * @param body what to POST; without one it is a GET
 * @param reach whom the URI and its redirects may lead to
 * @param via the local address to send from. If the server has no address of that family, another address of the same
 *     interface is used.
 */
public record HttpQuery(URI uri, String accept, Optional<Body> body, Reach reach, Optional<InetAddress> via) {
    /** Returns a POST that asks for the media type that it sends. */
    public static HttpQuery post(URI uri, String mediaType, String text, Reach reach) {
        return new HttpQuery(uri, mediaType, Optional.of(new Body(mediaType, text)), reach, Optional.empty());
    }

    public static HttpQuery get(URI uri, String accept, Reach reach) {
        return new HttpQuery(uri, accept, Optional.empty(), reach, Optional.empty());
    }

    /** Returns the same request, sent from that address. */
    public HttpQuery from(Optional<InetAddress> address) {
        return new HttpQuery(uri, accept, body, reach, address);
    }

    public String method() {
        return body.isPresent() ? "POST" : "GET";
    }

    @Override
    public String toString() {
        return method() + " to " + uri.getHost();
    }

    /**
     * What is posted.
     *
     * @param mediaType without parameters
     * @param text sent as UTF-8, and labelled so
     */
    public record Body(String mediaType, String text) {
        @Override
        public String toString() {
            return mediaType;
        }
    }
}
