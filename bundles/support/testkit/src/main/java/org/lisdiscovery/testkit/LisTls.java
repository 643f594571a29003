package org.lisdiscovery.testkit;

import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** The server's side of TLS. */
final class LisTls {
    final TestCertificate certificate;

    private final boolean needsClient;
    private final SSLSocketFactory sockets;

    LisTls(TestCertificate certificate, @Nullable TestCertificate client) {
        this.certificate = certificate;
        this.needsClient = client != null;
        try {
            // PKCS#12 would spend a noticeable time on encrypting a key that never leaves memory.
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            char[] password = new char[0];
            store.setKeyEntry("server", certificate.privateKey(), password, new Certificate[] {certificate.x509()});
            KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
            keys.init(store, password);
            if (client != null) {
                store.setCertificateEntry("client", client.x509());
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
            sockets = context.getSocketFactory();
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("cannot set up TLS", e);
        }
    }

    Socket secure(Socket accepted) throws IOException {
        SSLSocket socket = (SSLSocket) sockets.createSocket(accepted, null, true);
        socket.setNeedClientAuth(needsClient);
        return socket;
    }
}
