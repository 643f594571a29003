package org.lisdiscovery.warmup.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.tls.CertifiedKey;

/** A LIS and LoST server on loopback, which knows just enough HTTP for our own client. */
final class MadeUpLis implements AutoCloseable {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final int MAX_CONNECTIONS = 32;

    /** Connections are closed now and then, so that connecting and the TLS handshake are compiled too. */
    private static final int CLOSES_ONE_IN = 100;

    /** A few requests get no answer, early on, so that the code for a timeout is compiled too. */
    private static final int HANGS_ONE_IN = 301;

    private static final int HANGS_UNTIL = 2500;

    private final ServerSocket listener;
    private final MadeUpAnswers answers;
    private final String uri;
    private final AtomicInteger requests = new AtomicInteger();
    private final ThreadPoolExecutor threads = new ThreadPoolExecutor(
            0, 1 + MAX_CONNECTIONS, 5, TimeUnit.SECONDS, new SynchronousQueue<>(), Threads.named("made-up-lis"));

    private MadeUpLis(MadeUpAnswers answers, ServerSocket listener, String origin) {
        this.answers = answers;
        this.listener = listener;
        this.uri = origin + ":" + listener.getLocalPort() + "/held";
        threads.execute(this::accept);
    }

    static MadeUpLis plain(MadeUpAnswers answers) throws IOException {
        return new MadeUpLis(
                answers, new ServerSocket(0, MAX_CONNECTIONS, LOOPBACK), "http://" + IpAddresses.formatHost(LOOPBACK));
    }

    static MadeUpLis secure(MadeUpAnswers answers, CertifiedKey identity) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setKeyEntry("lis", identity.key(), new char[0], identity.chain().toArray(X509Certificate[]::new));
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, new char[0]);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), new TrustManager[0], null);
        return new MadeUpLis(
                answers,
                tls.getServerSocketFactory().createServerSocket(0, MAX_CONNECTIONS, LOOPBACK),
                "https://" + MadeUpKeys.HOST);
    }

    String uri() {
        return uri;
    }

    /** Open connections end when the client closes them. */
    @Override
    public void close() throws IOException {
        threads.shutdown();
        listener.close();
    }

    private void accept() {
        try {
            while (!listener.isClosed()) {
                Socket client = listener.accept();
                try {
                    threads.execute(() -> serve(client));
                } catch (RejectedExecutionException e) {
                    client.close();
                }
            }
        } catch (IOException e) {
            Logs.getLogger(MadeUpLis.class).trace("The made-up LIS has stopped", e);
        }
    }

    private void serve(Socket client) {
        try (client) {
            client.setSoTimeout(MadeUpCallers.TIMEOUT_MILLIS);
            client.setTcpNoDelay(true);
            byte[] buffer = new byte[4096];
            boolean last = false;
            while (!last) {
                String request = read(client.getInputStream(), buffer);
                int number = requests.incrementAndGet();
                if (number % HANGS_ONE_IN == 0 && number < HANGS_UNTIL) {
                    continue;
                }
                last = number % CLOSES_ONE_IN == 0;
                String body = answers.to(request, number);
                client.getOutputStream()
                        .write(("HTTP/1.1 200 OK\r\nContent-Type: application/held+xml;charset=utf-8\r\n"
                                        + (last ? "Connection: close\r\n" : "") + "Content-Length: " + body.length()
                                        + "\r\n\r\n" + body)
                                .getBytes(UTF_8));
            }
        } catch (IOException e) {
            Logs.getLogger(MadeUpLis.class).trace("A connection to the made-up LIS has ended", e);
        }
    }

    private static String read(InputStream in, byte[] buffer) throws IOException {
        String request = "";
        for (int length = 0; !request.endsWith("</locationRequest>") && !request.endsWith("</findService>"); ) {
            int count = in.read(buffer, length, buffer.length - length);
            if (count <= 0) {
                throw new IOException("no request came");
            }
            length += count;
            request = new String(buffer, 0, length, UTF_8);
        }
        return request;
    }
}
