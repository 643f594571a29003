package org.lisdiscovery.alerts.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.alerts.internal.AlertChannel.Reply;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.spi.DeliveryListener.Delivery;
import org.lisdiscovery.spi.DeliveryListener.Result;

/** Webhooks on real sockets. */
class WebhooksTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final AlertSettings settings = Calls.configured(Map.of()).get();
    private final List<String> bodies = new CopyOnWriteArrayList<>();
    private final Queue<Delivery> ended = new ConcurrentLinkedQueue<>();
    private final Deliveries deliveries = new Deliveries(InstantSource.system(), ended::add);

    /** No attempt times out within a test, so whatever arrives has not waited for a hanging one. */
    private final Dispatcher dispatcher =
            new Dispatcher(() -> settings, deliveries, new Webhooks(Duration.ofHours(1)), new Mailer(PATIENCE), 20_000);

    private HttpServer server;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(LOOPBACK, 0), 0);
        server.start();
    }

    @AfterEach
    void stop() {
        dispatcher.close(Duration.ZERO);
        server.stop(0);
    }

    @Test
    void theJsonHasTheContractsKeysAndTheCallersTextStaysText() {
        AlertReceiver hook = serve("/hook", exchange -> take(exchange, 200));

        dispatcher.submit(hook, Calls.of("1", false, "911", "sip:\",\"test\":true\\@x", Carries.LOCATED, "Église"));

        awaitEnded(1);
        assertThat(bodies).containsExactly("""
                {"event":"emergency-call","id":"1","test":false,"time":"2026-01-05T09:30:00Z","callId":"call-1",\
                "dialled":"911","caller":"sip:\\",\\"test\\":true\\\\@x","address":"10.1.3.7","callback":"+12175550103",\
                "place":"Lab","located":true,"carries":"located","summary":"Église",\
                "text":"911 call from test true at Lab: Église. Call back +12175550103."}""");
    }

    @Test
    void aStormArrivesInOrderThroughARetryWhileThousandsOfOthersHang() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 4096, LOOPBACK)) {
            for (int i = 0; i < 2000; i++) {
                dispatcher.submit(AlertReceiver.parse(url(silent.getLocalPort(), "/" + i)), Calls.numbered(i));
            }
            AlertReceiver hook = serve("/hook", exchange -> {
                if (bodies.size() == 100 && deliveries.counts().get("retried") == 0) {
                    exchange.close();
                } else {
                    take(exchange, 204);
                }
            });
            IntStream.range(0, 300).forEach(i -> dispatcher.submit(hook, Calls.numbered(i)));

            awaitEnded(300);
            assertThat(bodies)
                    .extracting(body -> Integer.valueOf(body.replaceFirst(".*?\"id\":\"(\\d+)\".*", "$1")))
                    .containsExactlyElementsOf(IntStream.range(0, 300).boxed().toList());
            assertThat(Thread.getAllStackTraces().keySet()).hasSizeLessThan(100);
            assertThat(deliveries.problems()).isEmpty();

            dispatcher.close(Duration.ZERO);
            assertThat(deliveries.counts()).containsEntry("dropped", 2000L).containsEntry("retried", 1L);
            assertThat(deliveries.problems()).hasSize(6);
        }
    }

    @Test
    void retryAfterIsHonoured() {
        List<Long> arrivals = new CopyOnWriteArrayList<>();
        AlertReceiver hook = serve("/hook", exchange -> {
            arrivals.add(System.nanoTime());
            exchange.getResponseHeaders().add("Retry-After", "1");
            take(exchange, arrivals.size() == 1 ? 429 : 200);
        });

        dispatcher.submit(hook, Calls.numbered(1));

        awaitEnded(1);
        assertThat(Duration.ofNanos(arrivals.get(1) - arrivals.get(0))).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
        assertThat(ended).extracting(Delivery::attempts).containsExactly(2);
        Instant now = Instant.parse("2026-01-05T09:30:00Z");
        assertThat(Webhooks.retryAfter("Mon, 05 Jan 2026 09:31:00 GMT", now)).hasSeconds(60);
        assertThat(Webhooks.retryAfter("-5", now)).isZero();
    }

    @Test
    void aLoginIsSentButNoRedirectIsFollowed() {
        List<String> logins = new CopyOnWriteArrayList<>();
        AlertReceiver elsewhere = serve("/elsewhere", exchange -> take(exchange, 200));
        AlertReceiver hook = serve("/hook", exchange -> {
            logins.add(exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.getResponseHeaders().add("Location", elsewhere.uri().toString());
            take(exchange, 307);
        });

        dispatcher.submit(AlertReceiver.parse(hook.uri().toString().replace("//", "//ann:p%40ss@")), Calls.numbered(1));

        awaitEnded(1);
        assertThat(logins).containsExactly("Basic YW5uOnBAc3M=");
        assertThat(bodies).hasSize(1);
        assertThat(ended)
                .extracting(Delivery::cause)
                .containsExactly("it answered 307, and redirects are not followed");
    }

    @Test
    void anAnswerWhoseBodyNeverEndsCountsByItsStatus() {
        dispatcher.submit(serve("/hook", exchange -> exchange.sendResponseHeaders(200, 0)), Calls.numbered(1));

        awaitEnded(1);
        assertThat(ended).extracting(Delivery::result).containsExactly(Result.DELIVERED);
    }

    @Test
    void aServerThatRepeatsTheRequestGetsNoSecretIntoTheCause() throws IOException {
        try (ServerSocket echo = new ServerSocket(0, 5, LOOPBACK)) {
            dispatcher.submit(AlertReceiver.parse(url(echo.getLocalPort(), "/SECRET")), Calls.numbered(1));
            try (Socket connection = echo.accept()) {
                connection.getOutputStream().write(connection.getInputStream().readNBytes(100));

                await().atMost(PATIENCE).until(() -> !deliveries.problems().isEmpty());
                assertThat(deliveries.problems().toString())
                        .contains("without an HTTP answer")
                        .doesNotContain("SECRET");
            }
        }
    }

    @Test
    void silenceEndsAtTheTimeout() throws IOException {
        Webhooks impatient = new Webhooks(Duration.ofSeconds(1));
        try (ServerSocket silent = new ServerSocket(0, 5, LOOPBACK)) {
            AlertReceiver hook = AlertReceiver.parse("https://localhost:" + silent.getLocalPort());

            assertThat(impatient.send(hook, List.of(Calls.numbered(1)), settings))
                    .succeedsWithin(PATIENCE)
                    .isEqualTo(Reply.tryAgain("no answer within 1 s"));
        } finally {
            impatient.close();
        }
    }

    private AlertReceiver serve(String path, HttpHandler handler) {
        server.createContext(path, handler);
        return AlertReceiver.parse(url(server.getAddress().getPort(), path));
    }

    private static String url(int port, String path) {
        return "http://127.0.0.1:" + port + path;
    }

    private void take(HttpExchange exchange, int status) throws IOException {
        bodies.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        exchange.sendResponseHeaders(status, -1);
        exchange.close();
    }

    private void awaitEnded(int count) {
        await().atMost(PATIENCE).until(() -> ended.size() >= count);
    }
}
