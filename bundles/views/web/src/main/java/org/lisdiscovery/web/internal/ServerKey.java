package org.lisdiscovery.web.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.UnrecoverableKeyException;
import java.util.Arrays;
import java.util.Collections;
import org.lisdiscovery.common.text.TextFiles;

/**
 * A PKCS#12 file that has been checked to hold a key. Jetty would only log what is wrong with the file.
 *
 * @param checksum of the content, so that a renewed file is not equal to the one in use
 */
record ServerKey(Path file, String password, int checksum) {
    static final String TYPE = "PKCS12";

    static ServerKey read(Path file, String password) {
        byte[] content = TextFiles.bytes(file);
        try {
            KeyStore store = KeyStore.getInstance(TYPE);
            store.load(new ByteArrayInputStream(content), password.toCharArray());
            for (String alias : Collections.list(store.aliases())) {
                if (store.getKey(alias, password.toCharArray()) instanceof PrivateKey
                        && store.getCertificate(alias) != null) {
                    return new ServerKey(file.toAbsolutePath(), password, Arrays.hashCode(content));
                }
            }
            throw new IllegalArgumentException(file + " holds no private key with a certificate");
        } catch (IOException | GeneralSecurityException e) {
            boolean locked =
                    e instanceof UnrecoverableKeyException || e.getCause() instanceof UnrecoverableKeyException;
            throw new IllegalArgumentException(
                    locked
                            ? "tls.key.password does not open " + file
                            : file + " is not PKCS#12; 'openssl pkcs12 -export' makes that from PEM files",
                    e);
        }
    }

    @Override
    public String toString() {
        return file.toString();
    }
}
