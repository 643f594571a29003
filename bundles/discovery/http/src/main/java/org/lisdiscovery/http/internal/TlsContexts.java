package org.lisdiscovery.http.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.StandardConstants;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.tls.TrustManagers;

/**
 * Makes the TLS contexts of one configuration. The JDK's trust anchors are slow to load, so they load on first use.
 */
final class TlsContexts {
    private static final int MAX_SESSIONS = 1024;

    private final List<X509Certificate> own;
    private final boolean jdk;
    private @Nullable CompletableFuture<ServerTrustManager> check;
    private @Nullable CompletableFuture<SSLContext> anonymous;

    TlsContexts(List<X509Certificate> own, boolean jdk) {
        this.own = own;
        this.jdk = jdk;
    }

    /**
     * Returns the TLS context for a client key. Each key has its own, so that no session is resumed under another key.
     */
    synchronized CompletableFuture<SSLContext> context(Optional<ClientKey> key, Executor executor) {
        if (check == null || anonymous == null) {
            check = CompletableFuture.supplyAsync(this::load, executor);
            anonymous = check.thenApplyAsync(servers -> context(servers), executor);
        }
        CompletableFuture<ServerTrustManager> loaded = check;
        return key.map(client -> client.context(
                        this, () -> loaded.thenApplyAsync(servers -> context(servers, client), executor)))
                .orElse(anonymous);
    }

    /** Sets the server name (SNI), which the JDK leaves out for a name without a dot. */
    static void prepare(SSLEngine engine) {
        if (IpAddresses.tryParse(engine.getPeerHost()).isEmpty()) {
            SSLParameters parameters = engine.getSSLParameters();
            parameters.setServerNames(List.of(serverName(engine.getPeerHost())));
            engine.setSSLParameters(parameters);
        }
    }

    /** {@link SNIHostName} refuses an underscore, which other clients send as it is. */
    private static SNIServerName serverName(String host) {
        return host.contains("_")
                ? new SNIServerName(StandardConstants.SNI_HOST_NAME, host.getBytes(StandardCharsets.US_ASCII)) {}
                : new SNIHostName(host);
    }

    private ServerTrustManager load() {
        try {
            if (own.isEmpty()) {
                return new ServerTrustManager(TrustManagers.jdk());
            }
            List<X509Certificate> anchors = new ArrayList<>(own);
            if (jdk) {
                anchors.addAll(List.of(TrustManagers.jdk().getAcceptedIssuers()));
            }
            return new ServerTrustManager(TrustManagers.of(anchors));
        } catch (GeneralSecurityException | IOException e) {
            throw new RefusedException("the trusted certificates cannot be loaded: " + Failures.describe(e));
        }
    }

    private static SSLContext context(ServerTrustManager servers, KeyManager... keys) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys, new TrustManager[] {servers}, null);
            context.getClientSessionContext().setSessionCacheSize(MAX_SESSIONS);
            return context;
        } catch (GeneralSecurityException e) {
            throw new RefusedException("TLS is not available: " + Failures.describe(e));
        }
    }
}
