package org.lisdiscovery.alerts.internal;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.tls.TrustManagers;

/** The TLS context for webhooks and the SMTP server. The JDK's trust anchors are slow to load, so it is made on first use. */
final class ReceiverTrust {
    private final List<X509Certificate> own;
    private @Nullable SSLContext context; // guarded by this

    ReceiverTrust(List<X509Certificate> own) {
        this.own = own;
    }

    synchronized SSLContext context() {
        if (context == null) {
            context = load();
        }
        return context;
    }

    private SSLContext load() {
        try {
            List<X509Certificate> anchors = new ArrayList<>(own);
            anchors.addAll(List.of(TrustManagers.jdk().getAcceptedIssuers()));
            SSLContext loaded = SSLContext.getInstance("TLS");
            loaded.init(null, new TrustManager[] {TrustManagers.of(anchors)}, null);
            return loaded;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("the trusted certificates cannot be loaded: " + Failures.describe(e), e);
        }
    }
}
