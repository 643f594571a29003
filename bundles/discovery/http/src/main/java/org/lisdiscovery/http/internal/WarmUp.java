package org.lisdiscovery.http.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.apache.hc.core5.io.Closer;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.tls.MadeUpKeys;
import org.lisdiscovery.dns.HostResolver;
import org.lisdiscovery.http.HttpQuery;
import org.lisdiscovery.http.HttpResult;
import org.lisdiscovery.http.Reach;

/**
 * One real HTTPS request to a listener of our own on loopback, which loads the many classes that the first
 * emergency call would wait for.
 */
final class WarmUp implements Runnable {

    private static final Duration LIMIT = Duration.ofSeconds(10);
    private static final String BODY = "<warm-up/>";

    /** Fails if the request did. */
    final CompletableFuture<Void> result = new CompletableFuture<>();

    private final Engine engine;

    WarmUp(Engine engine) {
        this.engine = engine;
    }

    @Override
    public void run() {
        try {
            perform();
        } catch (GeneralSecurityException | IOException | RuntimeException | NoClassDefFoundError e) {
            // No more classes can be loaded once the framework has stopped, which may be in mid-course.
            result.completeExceptionally(e);
        }
    }

    void cancel() {
        result.complete(null);
    }

    private void perform() throws GeneralSecurityException, IOException {
        MadeUpKeys keys = MadeUpKeys.generate();
        ClientKey identity = new ClientKey(keys.server());
        SSLContext server = SSLContext.getInstance("TLS");
        server.init(new KeyManager[] {identity}, new TrustManager[0], null);

        InetAddress loopback = InetAddress.getLoopbackAddress();
        HostResolver resolver = (host, deadline) ->
                CompletableFuture.completedFuture(new HostResolver.Addresses(List.of(loopback), List.of()));
        HttpSettings settings = new HttpSettings(
                Guard.of(new String[0], false),
                true,
                false,
                new Trust(List.of(keys.authority()), false),
                1024,
                1,
                Integer.MAX_VALUE,
                Duration.ZERO,
                Duration.ZERO);
        try (ServerSocket listener = server.getServerSocketFactory().createServerSocket(0, 1, loopback)) {
            URI uri = URI.create("https://" + MadeUpKeys.HOST + ":" + listener.getLocalPort() + "/");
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
}
