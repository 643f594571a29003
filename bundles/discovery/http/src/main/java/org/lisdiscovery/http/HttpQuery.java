package org.lisdiscovery.http;

import java.net.InetAddress;
import java.net.URI;
import java.util.Optional;
import org.lisdiscovery.common.net.WebUris;

/**
 * One request. {@link #toString()} shows neither its URI nor its body.
 *
 * @param uri the request's URI; a result shows only its scheme, host and port
 * @param accept the value of the Accept header
 * @param body what to POST; without a body the request is a GET
 * @param reach the addresses that the URI and its redirects may lead to
 * @param via the local address to send from. If the server has no address of that family, another address of the same
 *     interface is used.
 * @param withCredentials whether to send the credentials that are configured for the host
 * @param aboutSender whether the server will locate whoever connects. If so, the request must not go into a VPN.
 */
public record HttpQuery(
        URI uri,
        String accept,
        Optional<Body> body,
        Reach reach,
        Optional<InetAddress> via,
        boolean withCredentials,
        boolean aboutSender) {
    /** Returns a POST that asks for the media type that it sends. */
    public static HttpQuery post(URI uri, String mediaType, String text, Reach reach) {
        return new HttpQuery(
                uri, mediaType, Optional.of(new Body(mediaType, text)), reach, Optional.empty(), true, false);
    }

    public static HttpQuery get(URI uri, String accept, Reach reach) {
        return new HttpQuery(uri, accept, Optional.empty(), reach, Optional.empty(), true, false);
    }

    /** Returns the same request, sent from that address. */
    public HttpQuery from(Optional<InetAddress> address) {
        return new HttpQuery(uri, accept, body, reach, address, withCredentials, aboutSender);
    }

    /** Returns the same request, with {@code aboutSender} set to this value. */
    public HttpQuery aboutSender(boolean about) {
        return new HttpQuery(uri, accept, body, reach, via, withCredentials, about);
    }

    /** Returns the same request without the operator's credentials, for a URI that anybody may have written. */
    public HttpQuery anonymous() {
        return new HttpQuery(uri, accept, body, reach, via, false, aboutSender);
    }

    public String method() {
        return body.isPresent() ? "POST" : "GET";
    }

    @Override
    public String toString() {
        return method() + " to " + WebUris.host(uri).orElse("no host");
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
