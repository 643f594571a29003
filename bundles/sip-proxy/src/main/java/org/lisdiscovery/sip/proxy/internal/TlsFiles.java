package org.lisdiscovery.sip.proxy.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.text.TextFiles;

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
        Optional<List<Certificate>> chain =
                read("tls.certificate.file", given.tls_certificate_file(), TlsFiles::certificates);
        return new TlsFiles(
                read("tls.key.file", given.tls_key_file(), file -> keys(file, given.tls_key_password(), chain))
                        .orElse(null),
                read("tls.trust.file", given.tls_trust_file(), TlsFiles::trust).orElse(null));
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

    private static KeyManager[] keys(Path file, String password, Optional<List<Certificate>> given)
            throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        if (TextFiles.read(file).contains("-----BEGIN")) {
            List<Certificate> chain = given.isPresent() ? given.get() : certificates(file);
            store.load(null, null);
            store.setKeyEntry(
                    "proxy",
                    key(file, chain.get(0).getPublicKey()),
                    password.toCharArray(),
                    chain.toArray(Certificate[]::new));
        } else {
            store.load(new ByteArrayInputStream(TextFiles.bytes(file)), password.toCharArray());
        }
        for (String alias : Collections.list(store.aliases())) {
            if (store.isKeyEntry(alias)) {
                KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
                factory.init(store, password.toCharArray());
                return factory.getKeyManagers();
            }
        }
        throw new IOException("it holds no private key");
    }

    private static PrivateKey key(Path file, PublicKey certified) throws GeneralSecurityException, IOException {
        byte[] encoded = blocks(file, "PRIVATE KEY").stream()
                .findFirst()
                .orElseThrow(() -> new IOException(
                        "it holds no unencrypted PKCS#8 key; 'openssl pkcs8 -topk8 -nocrypt' converts other forms"));
        String kind = certified.getAlgorithm();
        PrivateKey key = KeyFactory.getInstance(kind).generatePrivate(new PKCS8EncodedKeySpec(encoded));
        Signature proof = Signature.getInstance(
                switch (kind) {
                    case "EC" -> "SHA256withECDSA";
                    case "RSA" -> "SHA256withRSA";
                    default -> kind;
                });
        proof.initSign(key);
        byte[] signed = proof.sign();
        proof.initVerify(certified);
        if (!proof.verify(signed)) {
            throw new IOException("its key does not belong to the first certificate");
        }
        return key;
    }

    private static TrustManager[] trust(Path file) throws GeneralSecurityException, IOException {
        KeyStore anchors = KeyStore.getInstance("PKCS12");
        anchors.load(null, null);
        for (Certificate certificate : certificates(file)) {
            anchors.setCertificateEntry("anchor" + anchors.size(), certificate);
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
        factory.init(anchors);
        return factory.getTrustManagers();
    }

    private static List<Certificate> certificates(Path file) throws GeneralSecurityException, IOException {
        List<Certificate> found = new ArrayList<>();
        for (byte[] encoded : blocks(file, "CERTIFICATE")) {
            found.add(CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(encoded)));
        }
        if (found.isEmpty()) {
            throw new IOException("it holds no certificate in PEM form");
        }
        return found;
    }

    private static List<byte[]> blocks(Path file, String label) {
        return Pattern.compile("-----BEGIN " + label + "-----([^-]*)")
                .matcher(TextFiles.read(file))
                .results()
                .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
                .toList();
    }

    private interface Reader<T> {
        T read(Path file) throws GeneralSecurityException, IOException;
    }
}
