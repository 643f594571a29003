package org.lisdiscovery.http.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * All that sets one connection apart from another. A request works out the endpoints that it is allowed, and reuses a
 * connection only if it has one of those.
 *
 * @param tls whom it trusts and which certificate it shows; a new configuration makes a new one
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
