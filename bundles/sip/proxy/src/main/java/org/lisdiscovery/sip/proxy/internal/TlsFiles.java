package org.lisdiscovery.sip.proxy.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.tls.CertificateFiles;
import org.lisdiscovery.common.tls.CertifiedKey;
import org.lisdiscovery.common.tls.TrustManagers;

/** The proxy's own key and trust, and the context that is made from them when it is first needed. */
final class TlsFiles implements Supplier<SSLContext> {
    private static final int MAX_SESSIONS = 2048;
    private static final Pattern COMMON_NAME = Pattern.compile("(?:^|,)CN=([\\w.*-]+)(?=,|$)");

    // The kinds of alternative name (RFC 5280 §4.2.1.6).
    private static final int DNS_NAME = 2;
    private static final int IP_ADDRESS = 7;

    private final KeyManager @Nullable [] keys;
    private final TrustManager @Nullable [] trust;
    private final List<String> names;
    private @Nullable SSLContext context;

    private TlsFiles(KeyManager @Nullable [] keys, TrustManager @Nullable [] trust, List<String> names) {
        this.names = names;
        this.keys = keys;
        this.trust = trust;
    }

    static TlsFiles of(ProxyConfiguration given) {
        String password = given.tls_key_password();
        Optional<List<X509Certificate>> chain = read(
                "tls.certificate.file",
                given.tls_certificate_file(),
                file -> CertificateFiles.certificates(file, password));
        Optional<CertifiedKey> own = read(
                "tls.key.file",
                given.tls_key_file(),
                file -> CertificateFiles.key(
                        file, password, chain.orElseGet(() -> CertificateFiles.certificates(file, password))));
        return new TlsFiles(
                read("tls.key.file", given.tls_key_file(), file -> keys(own.orElseThrow()))
                        .orElse(null),
                read("tls.trust.file", given.tls_trust_file(), file -> trust(file, password))
                        .orElse(null),
                read(
                                "tls.key.file",
                                given.tls_key_file(),
                                file -> names(own.orElseThrow().chain().get(0)))
                        .orElse(List.of()));
    }

    /** Returns the host names and addresses that the proxy's certificate is valid for. */
    List<String> names() {
        return names;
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

    /** The common name counts only in a certificate without alternative names (RFC 5922 §7.1). */
    private static List<String> names(X509Certificate certificate) throws GeneralSecurityException {
        Collection<List<?>> alternatives = certificate.getSubjectAlternativeNames();
        if (alternatives == null) {
            return COMMON_NAME
                    .matcher(certificate.getSubjectX500Principal().getName())
                    .results()
                    .map(found -> found.group(1))
                    .toList();
        }
        return alternatives.stream()
                .filter(name -> name.get(0).equals(DNS_NAME) || name.get(0).equals(IP_ADDRESS))
                .map(name -> name.get(1).toString())
                .map(name -> IpAddresses.tryParse(name).map(IpAddresses::format).orElse(name))
                .toList();
    }

    private static KeyManager[] keys(CertifiedKey own) throws GeneralSecurityException, IOException {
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
