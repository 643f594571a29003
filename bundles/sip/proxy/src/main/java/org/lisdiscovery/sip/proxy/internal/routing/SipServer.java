package org.lisdiscovery.sip.proxy.internal.routing;

import java.net.InetAddress;
import java.util.Optional;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Protocol;

/**
 * Where a URI points, before its host is resolved.
 *
 * @param host a name, or an address without brackets
 * @param portGiven whether the URI has a port, which rules out SRV records (RFC 3263 §4.2)
 * @param transportGiven whether the URI has a transport, which rules out NAPTR records (§4.1)
 */
public record SipServer(Protocol protocol, String host, int port, boolean portGiven, boolean transportGiven) {
    /** Gives nothing if the URI asks for a transport that we do not have. */
    public static Optional<SipServer> of(SipUri uri) {
        String host = uri.host().replace("[", "").replace("]", "");
        return Protocol.named(uri.transport())
                .map(protocol -> new SipServer(protocol, host, uri.port(), uri.hasPort(), uri.has("transport")));
    }

    /** Returns the host as an address, unless it is a name. */
    public Optional<InetAddress> address() {
        return IpAddresses.tryParse(host);
    }

    Destination at(InetAddress address) {
        return new Destination(new Flow(protocol, address, port), host, null);
    }
}
