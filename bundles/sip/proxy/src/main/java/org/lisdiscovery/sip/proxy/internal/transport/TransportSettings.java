package org.lisdiscovery.sip.proxy.internal.transport;

import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;

/**
 * What the sockets need to know.
 *
 * @param listen where UDP and TCP listen; port 0 takes a free one
 * @param tlsListen where TLS listens
 * @param tls the key and the trusted certificates, for both directions; slow to load, so fetched only when TLS is used
 */
public record TransportSettings(
        InetSocketAddress listen,
        Optional<InetSocketAddress> tlsListen,
        Supplier<SSLContext> tls,
        boolean requireClientCertificate,
        int maxMessageBytes,
        int maxConnections) {}
