package org.lisdiscovery.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;

/** Alerts and the record in {@code lis proxy}. The lab has mail. */
class NotifyIT extends WithArchive {
    private static final String TOKEN = "correct-horse-battery-staple";
    private static final String SECRET = "/T0P-SECRET";

    private final List<HttpServer> webhooks = new ArrayList<>();
    private final Map<String, List<JsonObject>> alerts = new ConcurrentHashMap<>();
    private final HttpClient client = HttpClient.newHttpClient();

    @AutoClose
    private final TestPsap psap = TestPsap.start();

    private String web;

    @AfterEach
    void stopWebhooks() {
        webhooks.forEach(server -> server.stop(0));
    }

    @Test
    void withReceiversThatHangRefuseAndComeBackEachAlertArrivesOnceOrIsReported() throws Exception {
        String good = url(webhook("good", 0, 204));
        // A socket that is bound but does not listen refuses connections, and keeps the port for later.
        Socket down = new Socket();
        down.bind(new InetSocketAddress(LOOPBACK, 0));
        try (down;
                ServerSocket hanging = new ServerSocket(0, 50, LOOPBACK)) {
            write(
                    "places.csv",
                    "name,networks,country,street,room,callback,notify\nLab,127.0.0.1,US,Elm Street,301,"
                            + "+12175550103,"
                            + String.join(" ", good, url(webhook("lab", 0, 200)), "mailto:lab@example.com"));
            Run proxy = proxy(
                    "--places=places.csv",
                    "--record=record.jsonl",
                    "--notify=" + url(hanging.getLocalPort()),
                    "--notify=" + url(down.getLocalPort()).replace("//", "//ann:passw0rd@") + "?a,b",
                    "--notify=" + url(webhook("refusing", 0, 403)),
                    "--notify=" + good);
            InetSocketAddress address = awaitReady(proxy);
            assertThat(get("api/v1/status")).contains("a place has a mailto receiver, but no SMTP server");

            for (String from : List.of("127.0.0.1", "127.0.0.1", "127.0.0.2")) {
                try (TestPhone phone = TestPhone.udp(from, address)) {
                    assertThat(phone.call("sip:911@carrier.example").status()).isEqualTo(200);
                }
            }
            List<String> calls = psap.requests("INVITE").stream()
                    .map(invite -> invite.header("Call-ID").orElseThrow())
                    .distinct()
                    .toList();
            awaitMetric("lis_alerts_total{result=\"delivered\"} 5.0");
            proxy.awaitLog("no connection could be made");
            int port = down.getLocalPort();
            down.close();
            webhook("back", port, 200);
            awaitMetric("lis_alerts_total{result=\"delivered\"} 8.0");
            awaitMetric("lis_alerts_total{result=\"failed\"} 5.0");
            String shown = get("metrics") + get("api/v1/status");
            proxy.terminate().exits(0);

            assertThat(values("good", "callId")).isEqualTo(calls).isEqualTo(values("back", "callId"));
            assertThat(values("lab", "callId")).isEqualTo(calls.subList(0, 2));
            assertThat(values("good", "located")).containsExactly("true", "true", "false");
            assertThat(values("good", "text").get(0)).contains("911 call from", "at Lab", "room 301", "+12175550103");
            assertThat(values("good", "text").get(2)).contains("NOT LOCATED");
            assertThat(shown).contains("lis_health{check=\"alerts\"} 1.0", "did not get 3 alerts: it answered 403");
            assertThat(proxy.err()).contains("3 alerts to http://127.0.0.1:" + hanging.getLocalPort(), "dropped");
            String record = Files.readString(scratch.resolve("record.jsonl"));
            assertThat(results(record))
                    .isEqualTo(Map.of("emergency-call", 3L, "delivered", 8L, "failed", 5L, "dropped", 3L));
            assertThat(shown + proxy.err() + record).doesNotContain(SECRET, "passw0rd");
            assertThat(shown + proxy.err()).doesNotContain("Elm Street");
        }
    }

    @Test
    void madeUpCallsAreNeitherAlertedNorRecorded() throws Exception {
        Run proxy = proxy(
                "--notify=" + url(webhook("desk", 0, 200)),
                "--record=record.jsonl",
                "--set=org.lisdiscovery.rehearsal:calls=100",
                "--set=org.lisdiscovery.rehearsal:delay.seconds=0");
        InetSocketAddress address = awaitReady(proxy);
        proxy.awaitLog("Rehearsed 100 made-up calls");
        try (TestPhone phone = TestPhone.udp("127.0.0.1", address)) {
            phone.call("urn:service:test.sos");
        }
        awaitMetric("lis_record_lines_total{result=\"written\"} 2.0");
        proxy.terminate().exits(0);

        assertThat(values("desk", "test")).containsExactly("true");
        assertThat(scratch.resolve("record.jsonl")).content().hasLineCount(2);
    }

    @Test
    void aMailtoWithoutAnSmtpServerIsRefusedAtTheStart() {
        assertThat(proxy("--notify", "mailto:desk@example.com").refusal().lines())
                .last()
                .asString()
                .startsWith("lis: --notify: a mailto URL needs an SMTP server; set smtp.server");
    }

    private Run proxy(Object... arguments) {
        List<Object> line = new ArrayList<>(List.of(arguments));
        line.addAll(List.of("--listen", "127.0.0.1:0", "--next-hop", psap.uri(), "--deadline", 15_000));
        line.addAll(List.of("--web", "127.0.0.1:0", "--set=org.lisdiscovery.web:token=" + TOKEN));
        return lis("proxy", line.toArray());
    }

    private InetSocketAddress awaitReady(Run proxy) {
        int port = Integer.parseInt(find("udp 127.0.0.1:(\\d+)", proxy.awaitFirstLine()));
        proxy.awaitLog("The status page is at");
        web = find("The status page is at (\\S+)", proxy.err());
        return new InetSocketAddress(LOOPBACK, port);
    }

    /** Starts a webhook that answers with this status, and returns its port. */
    private int webhook(String name, int port, int status) throws IOException {
        List<JsonObject> received = alerts.computeIfAbsent(name, key -> new CopyOnWriteArrayList<>());
        HttpServer server = HttpServer.create(new InetSocketAddress(LOOPBACK, port), 0);
        server.createContext(SECRET, exchange -> {
            received.add(parse(new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        server.start();
        webhooks.add(server);
        return server.getAddress().getPort();
    }

    private List<String> values(String webhook, String key) {
        return alerts.get(webhook).stream()
                .map(alert -> alert.get(key).getAsString())
                .toList();
    }

    private void awaitMetric(String line) {
        await().atMost(Run.TIMEOUT)
                .untilAsserted(() -> assertThat(get("metrics")).contains(line));
    }

    private String get(String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(web + path))
                .header("Authorization", "Bearer " + TOKEN)
                .build();
        return client.send(request, HttpResponse.BodyHandlers.ofString()).body();
    }

    /** Counts the record's calls, and its alerts by their result. */
    private static Map<String, Long> results(String record) {
        return record.lines()
                .map(NotifyIT::parse)
                .map(line -> line.get(line.has("result") ? "result" : "event").getAsString())
                .collect(Collectors.groupingBy(result -> result, Collectors.counting()));
    }

    private static String url(int port) {
        return "http://127.0.0.1:" + port + SECRET;
    }

    private static JsonObject parse(String json) {
        return JsonParser.parseString(json).getAsJsonObject();
    }

    private static String find(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
