package org.lisdiscovery.http.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.security.auth.x500.X500Principal;
import org.apache.hc.core5.io.Closer;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.tls.CertificateFiles;
import org.lisdiscovery.common.tls.CertifiedKey;
import org.lisdiscovery.common.tls.Der;
import org.lisdiscovery.dns.HostResolver;
import org.lisdiscovery.http.HttpQuery;
import org.lisdiscovery.http.HttpResult;
import org.lisdiscovery.http.Reach;

/**
 * One real HTTPS request to a listener of our own on loopback, which loads the many classes that the first
 * emergency call would wait for. Its keys are made for the occasion, and no other request trusts them.
 */
final class Rehearsal implements Runnable {
    private static final String HOST = "warm-up.invalid";
    private static final Duration LIMIT = Duration.ofSeconds(10);
    private static final String BODY = "<warm-up/>";
    private static final byte[] ECDSA_WITH_SHA256 = HexFormat.of().parseHex("300a06082a8648ce3d040302");
    private static final int UTC_TIME = 0x17;
    private static final int GENERALIZED_TIME = 0x18;

    /** Fails if the request did. */
    final CompletableFuture<Void> result = new CompletableFuture<>();

    private final Engine engine;

    Rehearsal(Engine engine) {
        this.engine = engine;
    }

    @Override
    public void run() {
        try {
            perform();
        } catch (GeneralSecurityException | IOException | RuntimeException | NoClassDefFoundError e) {
            // No more classes can be loaded once the framework has stopped, which may be in mid-rehearsal.
            result.completeExceptionally(e);
        }
    }

    void cancel() {
        result.complete(null);
    }

    private void perform() throws GeneralSecurityException, IOException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        KeyPair keys = generator.generateKeyPair();
        // Two certificates, since one that is trusted itself would skip the building of a path.
        X509Certificate authority = certificate("warm-up authority", keys);
        ClientKey identity = new ClientKey(new CertifiedKey(keys.getPrivate(), List.of(certificate(HOST, keys))));
        SSLContext server = SSLContext.getInstance("TLS");
        server.init(new KeyManager[] {identity}, new TrustManager[0], null);

        InetAddress loopback = InetAddress.getLoopbackAddress();
        HostResolver resolver = (host, deadline) ->
                CompletableFuture.completedFuture(new HostResolver.Addresses(List.of(loopback), List.of()));
        HttpSettings settings = new HttpSettings(
                Guard.of(new String[0], false),
                true,
                false,
                new Trust(List.of(authority), false),
                1024,
                1,
                Integer.MAX_VALUE,
                Duration.ZERO);
        try (ServerSocket listener = server.getServerSocketFactory().createServerSocket(0, 1, loopback)) {
            URI uri = URI.create("https://" + HOST + ":" + listener.getLocalPort() + "/");
            HttpQuery query = HttpQuery.post(uri, "text/xml", BODY, Reach.from(loopback));
            Exchange exchange =
                    new Exchange(engine, settings, resolver, origin -> Optional.empty(), query, Deadline.after(LIMIT));
            exchange.result.thenAccept(this::ended);
            result.whenComplete((done, failure) -> Closer.closeQuietly(listener));
            exchange.start();
            answer(listener);
        }
    }

    private void ended(HttpResult outcome) {
        if (outcome.response().isPresent()) {
            result.complete(null);
        } else {
            result.completeExceptionally(new RefusedException(outcome.summary()));
        }
    }

    private static void answer(ServerSocket listener) throws IOException {
        listener.setSoTimeout((int) LIMIT.toMillis());
        try (Socket client = listener.accept()) {
            client.setSoTimeout((int) LIMIT.toMillis());
            client.setTcpNoDelay(true);
            InputStream request = client.getInputStream();
            // The body's last character is the only one of its kind in the request.
            for (int count = 0, next = 0; next >= 0 && next != '>' && count < 1024; count++) {
                next = request.read();
            }
            String response = "HTTP/1.1 200 OK\r\nContent-Type: text/xml\r\nContent-Length: " + BODY.length();
            client.getOutputStream().write((response + "\r\n\r\n" + BODY).getBytes(US_ASCII));
        }
    }

    /** A version 1 certificate (RFC 5280 §4.1), issued by the warm-up authority. */
    private static X509Certificate certificate(String name, KeyPair keys) throws GeneralSecurityException {
        byte[] content = Der.encode(
                Der.SEQUENCE,
                Der.encode(Der.INTEGER, new byte[] {(byte) name.length()}),
                ECDSA_WITH_SHA256,
                new X500Principal("CN=warm-up authority").getEncoded(),
                Der.encode(
                        Der.SEQUENCE,
                        Der.encode(UTC_TIME, "700101000000Z".getBytes(US_ASCII)),
                        Der.encode(GENERALIZED_TIME, "99991231235959Z".getBytes(US_ASCII))),
                new X500Principal("CN=" + name).getEncoded(),
                keys.getPublic().getEncoded());
        Signature signature = Signature.getInstance("SHA256withECDSA");
        signature.initSign(keys.getPrivate());
        signature.update(content);
        byte[] signed = Der.encode(Der.BIT_STRING, new byte[1], signature.sign());
        return (X509Certificate) CertificateFiles.parse(Der.encode(Der.SEQUENCE, content, ECDSA_WITH_SHA256, signed))
                .get(0);
    }
}
