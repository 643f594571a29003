package org.lisdiscovery.http.internal;

import java.net.Socket;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.tls.CertifiedKey;

/**
 * A client certificate and its key. It is presented whichever authorities the server names, since the operator
 * configured it for that host.
 */
final class ClientKey extends X509ExtendedKeyManager {
    private static final String ALIAS = "key";

    private final PrivateKey key;
    private final List<X509Certificate> chain;
    private @Nullable TlsContexts contextTrust;
    private @Nullable CompletableFuture<SSLContext> context;

    ClientKey(CertifiedKey certified) {
        key = certified.key();
        chain = certified.chain();
    }

    /** Caches the TLS context for the latest trust anchors. Held here, the context is freed together with this key. */
    synchronized CompletableFuture<SSLContext> context(
            TlsContexts trust, Supplier<CompletableFuture<SSLContext>> maker) {
        if (context == null || contextTrust != trust) {
            context = maker.get();
            contextTrust = trust;
        }
        return context;
    }

    @Override
    public @Nullable String chooseEngineClientAlias(String[] types, Principal[] issuers, SSLEngine engine) {
        return List.of(types).contains(key.getAlgorithm()) ? ALIAS : null;
    }

    @Override
    public @Nullable String chooseClientAlias(String[] types, Principal[] issuers, Socket socket) {
        return null;
    }

    @Override
    public @Nullable String chooseServerAlias(String type, Principal[] issuers, Socket socket) {
        return null;
    }

    @Override
    public String[] getClientAliases(String type, Principal[] issuers) {
        return new String[] {ALIAS};
    }

    @Override
    public String[] getServerAliases(String type, Principal[] issuers) {
        return getClientAliases(type, issuers);
    }

    @Override
    public X509Certificate[] getCertificateChain(String alias) {
        return chain.toArray(X509Certificate[]::new);
    }

    @Override
    public PrivateKey getPrivateKey(String alias) {
        return key;
    }
}
