package org.lisdiscovery.sip.proxy.internal.routing;

import org.jspecify.annotations.Nullable;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;

/**
 * Where one attempt at a request goes.
 *
 * @param name whom a TLS server must prove to be; empty for a connection that is there already
 * @param hop the next hop that this is, if it is one
 */
record Destination(Flow flow, String name, @Nullable Hop hop) {
    Destination over(Flow other) {
        return new Destination(other, name, hop);
    }
}
