package org.lisdiscovery.http.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * The key of a pooled connection. A request works out the endpoints that it may use, and reuses only a connection to
 * one of them.
 *
 * @param tls the trust anchors and the client certificate; each new configuration makes a new context
 */
record Endpoint(
        Origin origin,
        InetAddress remote,
        Optional<InetAddress> local,
        Optional<SSLContext> tls,
        Optional<Credential> credential) {

    InetSocketAddress socketAddress() {
        return new InetSocketAddress(remote, origin.port());
    }

    @Override
    public String toString() {
        return IpAddresses.format(remote)
                + local.map(address -> " from " + IpAddresses.format(address)).orElse("");
    }
}
