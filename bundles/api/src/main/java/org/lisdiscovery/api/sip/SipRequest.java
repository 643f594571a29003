package org.lisdiscovery.api.sip;

import java.util.List;
import java.util.Optional;

/**
 * A SIP request, free of any stack.
 *
 * @param method such as {@code INVITE}
 * @param requestUri the Request-URI as text
 * @param headers every header in order. An intermediary gives the Via headers as it received them, without its own, and
 *     the Route headers that remain after it has taken off its own.
 * @param body the body, if there is one
 */
public record SipRequest(String method, String requestUri, List<Header> headers, Optional<Body> body) {
    /** Copies the list. */
    public SipRequest {
        headers = List.copyOf(headers);
    }
}
