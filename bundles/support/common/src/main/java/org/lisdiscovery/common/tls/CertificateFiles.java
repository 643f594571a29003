package org.lisdiscovery.common.tls;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.text.TextFiles;

/**
 * Reads certificates and keys as people save them: PEM in any encoding and with anything around it, DER or PKCS#12. An
 * {@link IllegalArgumentException} names the file and the cause, and never quotes the file.
 */
public final class CertificateFiles {
    private static final Pattern CERTIFICATE = block("(?:X509 |TRUSTED )?CERTIFICATE|PKCS7");
    private static final Pattern KEY = block("(?:RSA |EC |ENCRYPTED )?PRIVATE KEY");
    private static final String PEM_START = "-----BEGIN";

    private CertificateFiles() {}

    /** Returns the file's certificates: at least one. */
    public static List<X509Certificate> certificates(Path file, String password) {
        byte[] bytes = TextFiles.bytes(file);
        String text = TextFiles.decode(bytes);
        try {
            List<Certificate> found = text.contains(PEM_START) ? fromPem(text) : fromBinary(bytes, password);
            if (found.isEmpty()) {
                throw new IllegalArgumentException("it holds no certificate");
            }
            return found.stream().map(X509Certificate.class::cast).toList();
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw unusable(file, e);
        }
    }

    /** Returns the private key in a PEM or PKCS#12 file, together with its certificates. */
    public static CertifiedKey key(Path file, String password, List<X509Certificate> certificates) {
        byte[] bytes = TextFiles.bytes(file);
        String text = TextFiles.decode(bytes);
        try {
            PrivateKey key = text.contains(PEM_START)
                    ? keyFromPem(text, password, certificates)
                    : keyFromStore(Pkcs.open(bytes, password));
            return new CertifiedKey(key, certificates);
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw unusable(file, e);
        }
    }

    /** Reads certificates in DER. */
    public static List<Certificate> parse(byte[] der) throws CertificateException {
        return List.copyOf(CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(der)));
    }

    private static List<Certificate> fromPem(String text) throws CertificateException {
        List<Certificate> found = new ArrayList<>();
        for (MatchResult block : CERTIFICATE.matcher(text).results().toList()) {
            // OpenSSL's TRUSTED CERTIFICATE has more data after the certificate, which is cut off here.
            found.addAll(parse(Der.encode(Der.SEQUENCE, Der.content(decoded(block)))));
        }
        return found;
    }

    private static List<Certificate> fromBinary(byte[] bytes, String password) throws GeneralSecurityException {
        try {
            return parse(bytes);
        } catch (CertificateException notDer) {
            return fromStore(bytes, Pkcs.open(bytes, password));
        }
    }

    private static List<Certificate> fromStore(byte[] bytes, Pkcs.Store store) throws GeneralSecurityException {
        List<Certificate> found = new ArrayList<>();
        KeyStore entries = store.entries();
        for (String alias : Collections.list(entries.aliases())) {
            Certificate[] chain = entries.getCertificateChain(alias);
            if (chain != null) {
                found.addAll(List.of(chain));
            } else if (entries.isCertificateEntry(alias)) {
                found.add(entries.getCertificate(alias));
            }
        }
        if (found.isEmpty() && bytes[0] == Der.SEQUENCE) {
            for (byte[] bag : Pkcs.certificateBags(bytes, store.password())) {
                found.addAll(parse(bag));
            }
        }
        return found;
    }

    private static PrivateKey keyFromStore(Pkcs.Store store) throws GeneralSecurityException {
        for (String alias : Collections.list(store.entries().aliases())) {
            if (store.entries().getKey(alias, store.password().toCharArray()) instanceof PrivateKey key) {
                return key;
            }
        }
        throw noKey();
    }

    private static PrivateKey keyFromPem(String text, String password, List<X509Certificate> certificates)
            throws GeneralSecurityException {
        MatchResult block = KEY.matcher(text).results().findFirst().orElseThrow(CertificateFiles::noKey);
        if (block.group(2).contains("Proc-Type")) {
            throw new IllegalArgumentException(
                    "its key is encrypted in OpenSSL's old way; convert it with 'openssl pkcs8 -topk8'");
        }
        String label = block.group(1);
        byte[] der = label.startsWith("ENCRYPTED") ? Pkcs.decrypt(decoded(block), password) : decoded(block);
        for (X509Certificate certificate : certificates) {
            // The RSA and EC forms become PKCS#8 when the algorithm is added, which the certificate supplies.
            byte[] algorithm = Der.at(certificate.getPublicKey().getEncoded(), 0);
            byte[] version = Der.encode(Der.INTEGER, new byte[1]);
            byte[] pkcs8 = label.startsWith("RSA") || label.startsWith("EC")
                    ? Der.encode(Der.SEQUENCE, version, algorithm, Der.encode(Der.OCTET_STRING, der))
                    : der;
            try {
                PrivateKey key = KeyFactory.getInstance(
                                certificate.getPublicKey().getAlgorithm())
                        .generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
                if (CertifiedKey.belongTogether(key, certificate)) {
                    return key;
                }
            } catch (InvalidKeySpecException expected) {
                // This may be an issuer's certificate, with a key of another algorithm.
            }
        }
        throw new IllegalArgumentException("the key does not belong to the certificate");
    }

    private static byte[] decoded(MatchResult block) {
        try {
            return Base64.getMimeDecoder().decode(block.group(2));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("its content is damaged", e);
        }
    }

    /**
     * Matches a PEM block. A block without its END line matches too, so that it is reported as damaged and not skipped.
     */
    private static Pattern block(String labels) {
        return Pattern.compile("-----BEGIN (" + labels + ")-----(.*?)(?=-----|\\z)", Pattern.DOTALL);
    }

    private static IllegalArgumentException noKey() {
        return new IllegalArgumentException("it holds no private key");
    }

    private static IllegalArgumentException unusable(Path file, Exception e) {
        String cause = e instanceof IllegalArgumentException ? Failures.describe(e) : "its content is damaged";
        return new IllegalArgumentException(file + " cannot be used: " + cause, e);
    }
}
