package org.lisdiscovery.common.tls;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;

/** Makes the JDK's trust managers, which check certificate paths. */
public final class TrustManagers {
    private TrustManagers() {}

    /** Returns a trust manager for the Java runtime's authorities. */
    public static X509ExtendedTrustManager jdk() throws GeneralSecurityException {
        return manager(null);
    }

    /** Returns a trust manager for these anchors, and no others. */
    public static X509ExtendedTrustManager of(List<X509Certificate> anchors)
            throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        for (int i = 0; i < anchors.size(); i++) {
            store.setCertificateEntry(String.valueOf(i), anchors.get(i));
        }
        return manager(store);
    }

    private static X509ExtendedTrustManager manager(@Nullable KeyStore anchors) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
        factory.init(anchors);
        return (X509ExtendedTrustManager) factory.getTrustManagers()[0];
    }
}
