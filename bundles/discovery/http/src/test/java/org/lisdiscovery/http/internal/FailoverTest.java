package org.lisdiscovery.http.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.http.HttpResult;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestLis;

/** Forgotten connections, and a server with two addresses. */
class FailoverTest extends HttpFixture {
    private final TestLis first = open(TestLis.http());
    private final TestLis second = open(TestLis.http(new InetSocketAddress(
            IpAddresses.parse("127.0.0.2"), first.address().getPort())));
    private final URI pair = first.uri("pair.example");

    FailoverTest() {
        hosts.put("pair.example", addresses("127.0.0.1", "127.0.0.2"));
    }

    static Stream<LisReply> faults() {
        return Stream.of(
                LisReply.status(500),
                LisReply.status(502),
                LisReply.status(503).withHeader("Retry-After", "60"),
                LisReply.disconnect(),
                LisReply.raw("SSH-2.0\r\n\r\n"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aBrokenAddressLeadsToTheOtherWhichThenComesFirst(LisReply fault) {
        first.reply(fault);

        HttpResult result = post(pair);
        assertOk(post(pair));

        assertOk(result);
        assertThat(result.steps())
                .anyMatch(step ->
                        step.status() == Step.Status.FAILED && step.result().startsWith("127.0.0.1: "));
        assertThat(first.requestCount()).isOne();
    }

    @Test
    void eachAddressIsAskedOnceAndA4xxIsFinal() {
        first.reply(LisReply.status(503));
        second.reply(LisReply.disconnect());
        assertThat(post(pair).summary()).isEqualTo("HTTP status 503");
        assertThat(first.requestCount() + second.requestCount()).isEqualTo(2);

        first.reply(LisReply.status(404));
        second.reply(LisReply.status(404));
        assertThat(post(pair).summary()).isEqualTo("HTTP status 404");
        assertThat(first.requestCount() + second.requestCount()).isEqualTo(3);
    }

    @Test
    void anAddressThatTakesTheRequestAndSaysNothingLeadsToTheOther() {
        set("resend.millis", 20);
        first.reply(LisReply.hang());

        assertOk(post(pair));
        await().until(() -> first.openConnections() == 0);
    }

    @Test
    void aForgottenConnectionIsReplacedAlsoWhenTheOtherAddressIsBroken() {
        set("resend.millis", 20);
        second.reply(LisReply.status(502));
        assertOk(post(pair));
        first.replyOnce(LisReply.hang());

        assertOk(post(pair));
    }

    @Test
    void eachHopOfARedirectSurvivesAForgottenConnection() {
        set("resend.millis", 20);
        Set<Integer> used = ConcurrentHashMap.newKeySet();
        first.reply(request -> {
            if (!used.add(request.connection())) {
                return LisReply.hang();
            }
            return request.path().equals("/there") ? LisReply.location() : LisReply.redirect(307, URI.create("/there"));
        });
        assertOk(post(first.uri()));

        HttpResult result = post(first.uri());

        assertOk(result);
        assertThat(result.steps())
                .filteredOn(step -> step.result().contains("no answer yet on a kept connection"))
                .hasSize(2);
    }

    @Test
    void aSlowAnswerStillCountsWhenItsHedgeFails() {
        assertOk(post(first.uri()));
        set("resend.millis", 1);
        first.reply(request ->
                request.connection() == 1 ? LisReply.location().after(Duration.ofMillis(500)) : LisReply.status(503));

        assertOk(post(first.uri()));
    }

    @Test
    void aServerThatHangsGetsOnlyAFewHedges() {
        set("resend.millis", 1);
        first.reply(LisReply.hang());
        second.reply(LisReply.hang());
        int requests = 3 * HedgeLimiter.PER_SERVER;
        List<CompletableFuture<HttpResult>> stuck = Stream.generate(() -> http.send(query(pair), ample()))
                .limit(requests)
                .toList();

        await().during(Duration.ofMillis(200))
                .until(() -> first.requestCount() + second.requestCount() == requests + HedgeLimiter.PER_SERVER);

        stuck.forEach(request -> request.cancel(false));
        await().until(() -> first.openConnections() + second.openConnections() == 0);
        second.reply(LisReply.location());
        assertOk(post(pair));
    }
}
