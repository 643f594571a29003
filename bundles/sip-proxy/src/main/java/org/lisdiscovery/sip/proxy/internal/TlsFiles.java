package org.lisdiscovery.sip.proxy.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.tls.CertificateFiles;
import org.lisdiscovery.common.tls.CertifiedKey;
import org.lisdiscovery.common.tls.TrustManagers;

/** The proxy's own key and trust, and the context that is made from them when it is first needed. */
final class TlsFiles implements Supplier<SSLContext> {
    private static final int MAX_SESSIONS = 2048;

    private final KeyManager @Nullable [] keys;
    private final TrustManager @Nullable [] trust;
    private @Nullable SSLContext context;

    TlsFiles(KeyManager @Nullable [] keys, TrustManager @Nullable [] trust) {
        this.keys = keys;
        this.trust = trust;
    }

    static TlsFiles of(ProxyConfiguration given) {
        String password = given.tls_key_password();
        Optional<List<X509Certificate>> chain = read(
                "tls.certificate.file",
                given.tls_certificate_file(),
                file -> CertificateFiles.certificates(file, password));
        return new TlsFiles(
                read("tls.key.file", given.tls_key_file(), file -> keys(file, password, chain))
                        .orElse(null),
                read("tls.trust.file", given.tls_trust_file(), file -> trust(file, password))
                        .orElse(null));
    }

    @Override
    public synchronized SSLContext get() {
        if (context == null) {
            try {
                SSLContext made = SSLContext.getInstance("TLS");
                made.init(keys, trust, null);
                made.getServerSessionContext().setSessionCacheSize(MAX_SESSIONS);
                context = made;
            } catch (GeneralSecurityException e) {
                throw new IllegalArgumentException("TLS is not available: " + Failures.describe(e), e);
            }
        }
        return context;
    }

    private static <T> Optional<T> read(String key, String name, Reader<T> reader) {
        return Settings.optional(key, name, text -> {
            try {
                return reader.read(Path.of(text));
            } catch (GeneralSecurityException | IOException e) {
                throw new IllegalArgumentException(text + " cannot be used: " + Failures.describe(e), e);
            }
        });
    }

    private static KeyManager[] keys(Path file, String password, Optional<List<X509Certificate>> chain)
            throws GeneralSecurityException, IOException {
        CertifiedKey own = CertificateFiles.key(
                file, password, chain.orElseGet(() -> CertificateFiles.certificates(file, password)));
        char[] none = {};
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry("proxy", own.key(), none, own.chain().toArray(X509Certificate[]::new));
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, none);
        return factory.getKeyManagers();
    }

    private static TrustManager[] trust(Path file, String password) throws GeneralSecurityException, IOException {
        return new TrustManager[] {TrustManagers.of(CertificateFiles.certificates(file, password))};
    }

    private interface Reader<T> {
        T read(Path file) throws GeneralSecurityException, IOException;
    }
}
