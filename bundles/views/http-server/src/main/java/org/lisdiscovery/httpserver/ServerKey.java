package org.lisdiscovery.httpserver;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.tls.CertificateFiles;
import org.lisdiscovery.common.tls.CertifiedKey;

/**
 * A server's key and certificates. Two are equal only if their content is, so a renewed file is noticed.
 *
 * @param files where they were read from
 */
public record ServerKey(CertifiedKey certified, List<Path> files) {
    static final String TYPE = "PKCS12";

    /** Reads the {@code tls.*} keys. One PEM or PKCS#12 file is enough if it holds both parts. */
    public static Optional<ServerKey> configured(String certificateFile, String keyFile, String password) {
        if (certificateFile.isEmpty() && keyFile.isEmpty()) {
            return Optional.empty();
        }
        String chainName = certificateFile.isEmpty() ? keyFile : certificateFile;
        String keyName = keyFile.isEmpty() ? certificateFile : keyFile;
        List<X509Certificate> chain = Settings.parse(
                certificateFile.isEmpty() ? "tls.key.file" : "tls.certificate.file",
                chainName,
                file -> CertificateFiles.certificates(Path.of(file), password));
        CertifiedKey certified = Settings.parse(
                keyFile.isEmpty() ? "tls.certificate.file" : "tls.key.file",
                keyName,
                file -> CertificateFiles.key(Path.of(file), password, chain));
        return Optional.of(new ServerKey(certified, List.of(Path.of(chainName), Path.of(keyName))));
    }

    /** Writes the key as PKCS#12, since Felix HTTP takes a key only from such a file. */
    void write(Path file, String password) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance(TYPE);
        store.load(null, null);
        store.setKeyEntry(
                "server",
                certified.key(),
                password.toCharArray(),
                certified.chain().toArray(X509Certificate[]::new));
        try (OutputStream out = Files.newOutputStream(file)) {
            store.store(out, password.toCharArray());
        }
    }
}
