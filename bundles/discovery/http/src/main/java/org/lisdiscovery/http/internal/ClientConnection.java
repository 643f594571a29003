package org.lisdiscovery.http.internal;

import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.channels.CancelledKeyException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSession;
import org.apache.hc.core5.concurrent.FutureCallback;
import org.apache.hc.core5.http.nio.command.RequestExecutionCommand;
import org.apache.hc.core5.http.protocol.HttpCoreContext;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.net.Host;
import org.apache.hc.core5.reactor.Command;
import org.apache.hc.core5.reactor.ConnectionInitiator;
import org.apache.hc.core5.reactor.ProtocolIOSession;
import org.apache.hc.core5.reactor.ssl.SSLBufferMode;
import org.apache.hc.core5.reactor.ssl.TlsDetails;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;

/** One TCP connection to a server. The object exists before the connection is made, and can be aborted at any stage. */
final class ClientConnection {
    final Endpoint endpoint;
    /** Whether the TLS handshake sends the host name (SNI). */
    final boolean namesServer;
    /** Completes when requests can be sent, after the TLS handshake if there is one. */
    final CompletableFuture<ClientConnection> ready = new CompletableFuture<>();

    /**
     * The answer to the latest challenge. It is kept per connection, so that the server sees Digest's nonce counts in
     * order.
     */
    Authentication.@Nullable Login login;

    /** How long the server took to answer the last request on this connection. */
    Duration lastResponseTime = Duration.ZERO;

    private volatile @Nullable Future<?> connecting;
    private volatile @Nullable ProtocolIOSession session;
    private volatile boolean aborted;

    ClientConnection(Endpoint endpoint, boolean namesServer) {
        this.namesServer = namesServer;
        this.endpoint = endpoint;
    }

    void connect(ConnectionInitiator reactor, Deadline deadline) {
        // The address is given, so the library resolves nothing. The library's timeout only backs up our deadline.
        connecting = reactor.connect(
                new Host(endpoint.origin().host(), endpoint.origin().port()),
                endpoint.socketAddress(),
                endpoint.local().map(local -> new InetSocketAddress(local, 0)).orElse(null),
                Timeout.ofMilliseconds(deadline.timeoutMillis() + 1000L),
                this,
                new Stage<>(endpoint.tls().isEmpty()));
    }

    /** Called by the I/O thread once TCP is up. */
    void established(ProtocolIOSession opened) {
        session = opened;
        SSLContext tls = endpoint.tls().orElse(null);
        if (aborted) {
            opened.close(CloseMode.IMMEDIATE);
        } else if (tls != null) {
            // TLS buffers are allocated on demand, since hundreds of connections may be waiting for a hanging server.
            opened.startTls(
                    tls,
                    opened.getInitialEndpoint(),
                    SSLBufferMode.DYNAMIC,
                    (server, engine) -> {
                        if (namesServer) {
                            TlsContexts.prepare(engine);
                        }
                    },
                    null,
                    null,
                    new Stage<>(true));
        }
    }

    /** Returns whether the TCP connection was established, even if TLS then failed. */
    boolean wasAccepted() {
        return session != null;
    }

    boolean isOpen() {
        ProtocolIOSession current = session;
        return !aborted && current != null && current.isOpen();
    }

    /** Returns a text such as " with TLSv1.3" for a step, or an empty text without TLS. */
    String security() {
        return tlsSession().map(tls -> " with " + tls.getProtocol()).orElse("");
    }

    /** Returns whether the connection uses TLS 1.3, and the handshake ended without a client certificate. */
    boolean isTls13WithoutCertificate() {
        return tlsSession()
                .filter(tls -> tls.getProtocol().equals("TLSv1.3") && tls.getLocalCertificates() == null)
                .isPresent();
    }

    private Optional<SSLSession> tlsSession() {
        return Optional.ofNullable(session)
                .map(ProtocolIOSession::getTlsDetails)
                .map(TlsDetails::getSSLSession);
    }

    void send(Transfer transfer) {
        ProtocolIOSession current = session;
        if (current == null) {
            transfer.cancel();
            return;
        }
        try {
            current.enqueue(new RequestExecutionCommand(transfer, HttpCoreContext.create()), Command.Priority.NORMAL);
        } catch (CancelledKeyException e) {
            transfer.cancel();
        }
    }

    /** Closes the connection gracefully. */
    void close() {
        ProtocolIOSession current = session;
        if (current != null) {
            current.close(CloseMode.GRACEFUL);
        }
    }

    void abort() {
        aborted = true;
        Future<?> attempt = connecting;
        if (attempt != null) {
            attempt.cancel(false);
        }
        ProtocolIOSession current = session;
        if (current != null) {
            current.close(CloseMode.IMMEDIATE);
        }
    }

    /** The callback for the TCP connect or the TLS handshake. The last stage completes {@link #ready}. */
    private final class Stage<T> implements FutureCallback<T> {
        private final boolean last;

        Stage(boolean last) {
            this.last = last;
        }

        @Override
        public void completed(T result) {
            if (last) {
                ready.complete(ClientConnection.this);
            }
        }

        @Override
        public void failed(Exception cause) {
            ready.completeExceptionally(cause);
        }

        @Override
        public void cancelled() {
            failed(new SocketException("Connection attempt cancelled"));
        }
    }
}
