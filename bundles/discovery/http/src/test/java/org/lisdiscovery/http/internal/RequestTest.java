package org.lisdiscovery.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.http.HttpQuery;
import org.lisdiscovery.http.HttpResult;
import org.lisdiscovery.http.Reach;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.LisRequest;
import org.lisdiscovery.testkit.TestLis;

class RequestTest extends HttpFixture {
    private static final Reach PUBLIC = new Reach(Scope.PUBLIC, false);

    private final TestLis lis = open(TestLis.http());

    @Test
    void postsWhatHeldAsksForAndFlagsPlainHttp() {
        HttpResult result = post(lis.uri("lis.example"));

        LisRequest request = lis.requests().get(0);
        assertThat(request.body()).isEqualTo(REQUEST);
        assertThat(request.headers())
                .containsEntry("host", "lis.example:" + lis.address().getPort())
                .containsEntry("content-type", HELD + "; charset=UTF-8")
                .containsEntry("accept", HELD)
                .containsOnlyKeys(
                        "host",
                        "content-type",
                        "accept",
                        "accept-encoding",
                        "content-length",
                        "cache-control",
                        "user-agent");
        assertThat(new String(result.response().orElseThrow().body(), UTF_8)).contains("<HNO>127.0.0.1</HNO>");
        assertThat(result.steps()).extracting(Step::status).containsExactly(Step.Status.WARNING, Step.Status.OK);
    }

    @Test
    void refusesPlainHttpIfHttpsIsRequired() {
        set("https.required", "yes");

        assertThat(post(lis.uri()).summary()).contains("https.required");
        assertThat(lis.connectionCount()).isZero();
    }

    @Test
    void readsEveryFraming() {
        lis.replyOnce(
                LisReply.body(HELD, "abc").endedByClose(),
                LisReply.raw("HTTP/1.0 200 OK\r\n\r\nabc"),
                LisReply.raw("HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n"
                        + "1\r\na\r\n2\r\nbc\r\n0\r\n\r\n"));

        for (int i = 0; i < 3; i++) {
            assertThat(post(lis.uri()).response().orElseThrow().body())
                    .asString()
                    .isEqualTo("abc");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "12 Elm Street||, the response is not valid HTTP",
        "HTTP/1.1 200 OK|Content-Length: Elm||, the response is not valid HTTP",
        "HTTP/1.1 200 OK|Transfer-Encoding: chunked||Elm|, the response is not valid HTTP",
        "HTTP/1.1 200 OK|Content-Length: 9||Elm, the server closed the connection",
        "'', the server closed the connection"
    })
    void explainsABrokenResponseWithoutQuotingIt(String response, String summary) {
        lis.reply(LisReply.raw(response.replace("|", "\r\n")));

        HttpResult result = post(lis.uri().resolve("/loc/secret"));

        assertThat(result.summary()).isEqualTo(summary);
        assertThat(result.toString()).doesNotContain("Elm", "secret");
        assertThat(lis.requestCount()).isOne();
    }

    @Test
    void limitsBodyAndHeaders() {
        LisReply large = LisReply.body(HELD, new byte[256 * 1024 + 1]);
        lis.replyOnce(
                LisReply.body(HELD, new byte[256 * 1024]),
                large,
                large.endedByClose(),
                LisReply.location().withHeader("X", "x".repeat(9000)));

        assertOk(post(lis.uri()));
        assertThat(post(lis.uri()).summary()).contains("larger than 256 KiB");
        assertThat(post(lis.uri()).summary()).contains("larger than 256 KiB");
        assertThat(post(lis.uri()).summary()).contains("too long a line");
    }

    @Test
    void theDeadlineCoversLookupSilenceAndDripsAndClosesTheConnection() {
        TestLis dripping = open(TestLis.http()).reply(LisReply.location().dripping(Duration.ofMillis(20)));
        lis.reply(LisReply.hang());
        Deadline deadline = Deadline.after(Duration.ofSeconds(1));

        CompletableFuture<HttpResult> lookup = http.send(query(lis.uri("unanswered.example")), deadline);
        CompletableFuture<HttpResult> silence = http.send(query(lis.uri()), deadline);
        CompletableFuture<HttpResult> drips = http.send(query(dripping.uri()), deadline);

        assertThat(List.of(lookup.join(), silence.join(), drips.join()))
                .allMatch(result ->
                        result.response().isEmpty() && result.summary().contains("time"));
        await().until(() -> lis.openConnections() + dripping.openConnections() == 0);
        assertThat(http.send(query(lis.uri()), deadline).join().summary()).isEqualTo("not sent: no time was left");
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 302, 303, 307, 308})
    void aRedirectKeepsThePost(int status) {
        lis.replyOnce(LisReply.redirect(status, URI.create("secret")), LisReply.redirect(status, URI.create("?a=1")));

        HttpResult result = post(lis.uri());

        assertOk(result);
        assertThat(lis.requests()).extracting(LisRequest::path).containsExactly("/held", "/secret", "/secret?a=1");
        assertThat(lis.requests()).extracting(LisRequest::body).containsOnly(REQUEST);
        assertThat(result.toString()).doesNotContain("secret");
    }

    @Test
    void waitsOutRetryAfterUnlessThatIsPastTheDeadline() {
        LisReply redirect = LisReply.redirect(302, lis.uri());
        lis.replyOnce(
                redirect.withHeader("Date", "Tue, 01 Jan 2030 00:00:00 GMT")
                        .withHeader("Retry-After", "Tue, 01 Jan 2030 00:00:01 GMT"),
                redirect.withHeader("Retry-After", "120"));
        Stopwatch watch = new Stopwatch();

        assertThat(post(lis.uri()).summary()).isEqualTo("a redirect asks to wait 120 s, which is past the deadline");
        assertThat(watch.elapsed()).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
    }

    @Test
    void endsARedirectLoop() {
        lis.reply(LisReply.redirect(307, lis.uri()));

        assertThat(post(lis.uri()).summary()).isEqualTo("more than 5 redirects");
        assertThat(lis.requestCount()).isEqualTo(6);
    }

    @Test
    void guardsEveryRedirectAndEveryKeptConnection() {
        set("allow", "lis.example");
        lis.replyOnce(LisReply.location(), LisReply.redirect(307, lis.uri("other.example")));
        assertOk(post(lis.uri("other.example")));

        HttpResult result = send(HttpQuery.post(lis.uri("lis.example"), HELD, REQUEST, PUBLIC));

        assertThat(result.summary()).startsWith("not connected: 127.0.0.1 is loopback, but was found from");
        assertThat(lis.requestCount()).isEqualTo(2);
    }

    @Test
    void onlyTheOperatorsOwnHostIsExemptFromANarrowList() {
        set("allow", "third.example");
        set("allow.only", "true");
        HttpQuery own = HttpQuery.post(lis.uri("own.example"), HELD, REQUEST, Reach.CONFIGURED);

        assertOk(send(own));
        lis.replyOnce(LisReply.redirect(307, lis.uri("other.example")));
        assertThat(send(own).summary()).contains("allow.only");
    }

    @ParameterizedTest
    @CsvSource({
        "allow, 10.0.0.1/8, allow: '10.0.0.1/8' has bits set",
        "allow, https://lis.example, allow: 'https://lis.example' is not a host name",
        "allow.only, true, allow.only: is on and allow is empty",
        "trust.jdk, off, trust.jdk: is off",
        "trust.files, missing.pem, trust.files: missing.pem does not exist",
        "connections.per.server, 0, connections.per.server: 0 is out of range"
    })
    void aBadConfigurationIsNamedAndChangesNothing(String key, String value, String refusal) {
        http.modified(Map.of(key, value));
        GuardedHttp never = open(new GuardedHttp((host, deadline) -> new CompletableFuture<>(), Map.of(key, value)));

        assertThat(http.configuration().refusal().orElseThrow()).startsWith(refusal);
        assertOk(post(lis.uri()));
        assertThat(never.send(query(lis.uri()), ample()).join().summary()).contains(refusal);
    }
}
