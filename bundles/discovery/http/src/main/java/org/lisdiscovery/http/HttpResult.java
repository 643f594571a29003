package org.lisdiscovery.http;

import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Step;

/**
 * The result of a request.
 *
 * @param response the response, whatever its status; empty if there was none
 * @param summary the response's status, or why there was no response, in words that are safe in a step
 * @param steps what happened on the way: lookups, new connections, refusals, redirects and warnings
 */
public record HttpResult(Optional<Response> response, String summary, List<Step> steps) {
    public HttpResult {
        steps = List.copyOf(steps);
    }

    /** A complete response. */
    public static final class Response {
        private final int status;
        private final String contentType;
        private final byte[] body;

        public Response(int status, String contentType, byte[] body) {
            this.status = status;
            this.contentType = contentType;
            this.body = body.clone();
        }

        public int status() {
            return status;
        }

        /** Returns whether the status is 2xx. */
        public boolean isSuccess() {
            return status / 100 == 2;
        }

        /** Returns the Content-Type with its parameters, or an empty text. */
        public String contentType() {
            return contentType;
        }

        public byte[] body() {
            return body.clone();
        }

        @Override
        public String toString() {
            return "HTTP " + status + " with " + body.length + " bytes";
        }
    }
}
