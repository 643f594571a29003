package org.lisdiscovery.http.internal;

import java.net.Socket;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.security.cert.X509Certificate;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedTrustManager;
import org.lisdiscovery.common.concurrent.Failures;

/** Checks chain and name during the handshake, so that a wrong server never sees our client certificate. */
final class ServerTrustManager extends X509ExtendedTrustManager {
    private final X509ExtendedTrustManager chains;

    ServerTrustManager(X509ExtendedTrustManager chains) {
        this.chains = chains;
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        try {
            // The JDK does not check the dates of a certificate that is itself a trust anchor.
            chain[0].checkValidity();
            chains.checkServerTrusted(chain, type, engine);
        } catch (CertificateExpiredException | CertificateNotYetValidException e) {
            throw new CertificateException(
                    "the server's certificate is valid from "
                            + chain[0].getNotBefore().toInstant() + " to "
                            + chain[0].getNotAfter().toInstant() + ", which is not now",
                    e);
        } catch (CertificateException e) {
            String cause = Failures.describe(e);
            throw new CertificateException(
                    cause.contains("path building failed")
                            ? "the server's certificate is not trusted; if it should be, add its issuer to"
                                    + " 'trust.files' of " + GuardedHttp.PID
                            : "the server's certificate is refused: " + cause,
                    e);
        }
        if (!HostNameCheck.matches(engine.getPeerHost(), chain[0])) {
            throw new CertificateException("the server's certificate is not for " + engine.getPeerHost());
        }
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        throw unused();
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
        throw unused();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        throw unused();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        throw unused();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
        throw unused();
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return chains.getAcceptedIssuers();
    }

    private static CertificateException unused() {
        return new CertificateException("only servers are checked, and only with their host name");
    }
}
