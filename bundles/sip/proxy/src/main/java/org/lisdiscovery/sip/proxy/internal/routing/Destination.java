package org.lisdiscovery.sip.proxy.internal.routing;

import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Protocol;

/**
 * Where one attempt at a request goes.
 *
 * @param name the name that a TLS server's certificate must have; empty for a connection that is there already
 * @param hop the next hop at this address, if there is one
 */
public record Destination(Flow flow, String name, @Nullable NextHop hop) {
    /** Returns whether a new {@code sips:} request would travel there in the clear (RFC 5630 §3.3). */
    boolean exposes(Message request) {
        return flow.protocol() != Protocol.TLS && SipUri.isSecure(request.uri()) && !request.isInDialog();
    }

    Destination over(Flow other) {
        return new Destination(other, name, hop);
    }
}
