package org.lisdiscovery.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessTest extends WebFixture {
    private static final List<String> PRIVATE =
            List.of("/api/v1/status", "/api/v1/discover", "/api/v1/locate", "/held");
    private static final String OTHER_TOKEN = "another-token-of-some-length";

    @Test
    void withNoTokenConfiguredThePrivateRoutesSayHowToSetOne() {
        configure(Map.of("token", ""));
        for (String path : PRIVATE) {
            for (String authorization : List.of("", "Bearer", "Bearer " + TOKEN, basic(":"))) {
                HttpResponse<String> response = ask(path, authorization);
                assertThat(response.statusCode()).isEqualTo(403);
                assertThat(json(response).getString("message")).contains("token.file", "org.lisdiscovery.web.cfg");
            }
        }
        assertThat(List.of("/", "/health", "/metrics", "/api/v1/openapi.json"))
                .allMatch(path -> ask(path, "").statusCode() == 200);
    }

    @Test
    void onlyTheWholeTokenOpensThem() {
        for (String path : PRIVATE) {
            assertThat(List.of(
                            "",
                            TOKEN,
                            "Bearer " + TOKEN + "x",
                            "Bearer " + TOKEN.substring(1),
                            "Basic !",
                            basic(TOKEN),
                            basic(TOKEN + ":")))
                    .allMatch(wrong -> ask(path, wrong).statusCode() == 401);
        }
        assertThat(lis.requestCount() + dns.queries().size()).isZero();
        for (String path : PRIVATE) {
            assertThat(List.of("bearer " + TOKEN, basic("kamailio:" + TOKEN), basic(":" + TOKEN)))
                    .allMatch(right -> ask(path, right).statusCode() == 200);
        }
    }

    @Test
    void onlyHeldClientsAreOfferedBasic() {
        assertThat(ask("/held", "").headers().allValues("WWW-Authenticate"))
                .anyMatch(offer -> offer.startsWith("Basic"));
        assertThat(ask("/api/v1/status", "").headers().allValues("WWW-Authenticate"))
                .containsExactly("Bearer realm=\"LIS Discovery\"");
    }

    @Test
    void aTokenIsReplacedWithoutAGap(@TempDir Path directory) throws IOException {
        String file = Files.writeString(directory.resolve("token"), OTHER_TOKEN + " \r\n\r\n")
                .toString();
        configure(Map.of("token.file", file));
        assertThat(List.of(TOKEN, OTHER_TOKEN))
                .allMatch(token -> ask("/api/v1/status", "Bearer " + token).statusCode() == 200);

        configure(Map.of("token", "", "token.file", file));
        assertThat(ask("/api/v1/status", "Bearer " + TOKEN).statusCode()).isEqualTo(401);
        assertThat(jetty.starts).isOne();
    }

    @Test
    void aMetricsTokenOpensTheMetricsAndNothingElse() {
        configure(Map.of("metrics.token", OTHER_TOKEN));

        assertThat(ask("/metrics", "").statusCode()).isEqualTo(401);
        assertThat(ask("/metrics", "Bearer " + OTHER_TOKEN).statusCode()).isEqualTo(200);
        assertThat(PRIVATE).allMatch(path -> ask(path, "Bearer " + OTHER_TOKEN).statusCode() == 401);
    }

    @Test
    void anotherSiteInTheOperatorsBrowserGetsNothing() throws IOException {
        String metrics = "GET /metrics HTTP/1.1\r\nConnection: close\r\nHost: %s\r\n\r\n";
        assertThat(sendRaw(metrics.formatted("rebound.example:7216"))).startsWith("HTTP/1.1 403");
        assertThat(sendRaw(metrics.formatted("localhost:7216"))).startsWith("HTTP/1.1 200");
        assertThat(sendRaw(metrics.formatted("[::1]"))).startsWith("HTTP/1.1 200");

        assertThat(send(withToken("/api/v1/locate").header("Sec-Fetch-Site", "cross-site"))
                        .statusCode())
                .isEqualTo(403);
    }

    @Test
    void nothingIsCachedOrFramedOrLoadedFromElsewhere() {
        for (String path : List.of("/", "/api/v1/locate", "/api/v1/locate?x", "/held", "/locations/x", "/nothing")) {
            assertThat(ask(path, "Bearer " + TOKEN).headers().map())
                    .as(path)
                    .containsEntry("cache-control", List.of("no-store"))
                    .containsEntry("x-content-type-options", List.of("nosniff"))
                    .hasEntrySatisfying(
                            "content-security-policy",
                            policy -> assertThat(policy.get(0))
                                    .contains("default-src 'none'", "frame-ancestors 'none'")
                                    .doesNotContain("unsafe"));
        }
    }

    @Test
    void aLargeBodyIsRefusedHoweverItComes() throws IOException {
        String head = "POST /held HTTP/1.1\r\nHost: localhost\r\n";
        assertThat(sendRaw(head + "Content-Length: 32769\r\n\r\n"))
                .startsWith("HTTP/1.1 413")
                .contains("too-large");
        assertThat(sendRaw(head + "Transfer-Encoding: chunked\r\n\r\n8001\r\n" + "x".repeat(0x8001)))
                .startsWith("HTTP/1.1 413");
    }

    @Test
    void clientsThatNeverSendTheirBodyHoldNoThread() throws IOException {
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < 40; i++) {
                stalled.add(new Socket("127.0.0.1", web.url().orElseThrow().getPort()));
                stalled.get(i)
                        .getOutputStream()
                        .write("POST /held HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\n<"
                                .getBytes(StandardCharsets.UTF_8));
            }
            assertThat(send(anonymous("/health").timeout(Duration.ofSeconds(20)))
                            .statusCode())
                    .isEqualTo(200);
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    private HttpResponse<String> ask(String path, String authorization) {
        HttpRequest.Builder request =
                path.equals("/held") ? posting(anonymous(path), request("", "")) : anonymous(path);
        return send(authorization.isEmpty() ? request : request.header("Authorization", authorization));
    }

    private static String basic(String login) {
        return "Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8));
    }
}
