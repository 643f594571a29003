package org.lisdiscovery.http.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.ServerSocket;
import java.net.SocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.http.HttpQuery;
import org.lisdiscovery.http.HttpResult;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.LisRequest;
import org.lisdiscovery.testkit.TestLis;

class ConnectionsTest extends HttpFixture {
    private static final InetAddress SECOND = IpAddresses.parse("127.0.0.2");

    private final TestLis lis = open(TestLis.http());

    @Test
    void keepsAConnectionUntilItHasBeenIdleTooLong() {
        assertOk(post(lis.uri()));
        set("idle.seconds", 1);
        assertOk(post(lis.uri()));

        assertThat(lis.connectionCount()).isOne();
        await().until(() -> lis.openConnections() == 0);
    }

    @Test
    void retriesAStaleConnectionOnce() {
        assertOk(post(lis.uri()));
        lis.replyOnce(LisReply.disconnect());
        assertOk(post(lis.uri()));
        lis.replyOnce(LisReply.status(408));
        assertOk(post(lis.uri()));
        lis.reply(LisReply.disconnect());

        assertThat(post(lis.uri()).summary()).isEqualTo("the server closed the connection");
        assertThat(lis.requests()).extracting(LisRequest::connection).containsExactly(1, 1, 2, 2, 3, 3, 4);
    }

    @Test
    void survivesAServerThatDropsItsConnectionsBetweenRequests() {
        TestLis secure = trusted("lis.example");
        for (int i = 0; i < 10; i++) {
            assertOk(post(secure.uri()));
            secure.dropConnections();
        }
    }

    @Test
    void sendsFromTheGivenAddressAndKeepsSuchConnectionsApart() throws IOException {
        listener(SECOND, 0);

        for (InetAddress via : List.of(SECOND, LOOPBACK, SECOND)) {
            assertOk(send(query(lis.uri()).from(Optional.of(via))));
        }

        assertThat(lis.requests())
                .extracting(request -> request.peer().getAddress())
                .containsExactly(SECOND, LOOPBACK, SECOND);
        assertThat(lis.connectionCount()).isEqualTo(2);
    }

    @Test
    void changesFamilyOnlyIfTheServerHasNoAddressOfTheGivenOne() {
        TestLis six;
        try {
            six = open(TestLis.http(new InetSocketAddress(IpAddresses.parse("::1"), 0)));
        } catch (UncheckedIOException e) {
            six = abort("no IPv6 on loopback");
        }
        hosts.put("six.example", addresses("::1"));
        hosts.put("both.example", addresses("::1", "127.0.0.1"));

        assertOk(send(query(six.uri("six.example")).from(Optional.of(LOOPBACK))));
        HttpResult both = send(query(lis.uri("both.example")).from(Optional.of(LOOPBACK)));

        assertOk(both);
        assertThat(both.steps()).noneMatch(step -> step.result().contains("::1"));
    }

    @Test
    void triesTheNextAddressWhenOneRefuses() throws IOException {
        listener(SECOND, lis.address().getPort()).close();
        hosts.put("lis.example", List.of(SECOND, LOOPBACK));

        HttpResult result = post(lis.uri("lis.example"));

        assertOk(result);
        assertThat(result.steps()).anyMatch(step -> step.result().startsWith("127.0.0.2: "));
    }

    @Test
    void triesTheNextAddressWhenOneIsSilent() throws IOException {
        TestLis secure = trusted("lis.example");
        listener(SECOND, secure.address().getPort());
        hosts.put("lis.example", List.of(SECOND, LOOPBACK));

        HttpResult first = post(secure.uri());

        assertOk(first);
        assertThat(first.steps()).extracting(Step::status).containsExactly(Step.Status.SKIPPED, Step.Status.OK);
    }

    @Test
    void aHostNameMayHaveAnUnderscore() {
        TestLis secure = trusted("my_lis.example");
        lis.replyOnce(LisReply.redirect(307, URI.create("/there")));
        int port = lis.address().getPort();

        assertOk(post(URI.create("http://My_Lis:" + port + "/held")));
        assertOk(post(secure.uri()));

        assertThat(lis.requests().get(1).header("Host")).contains("my_lis:" + port);
        assertThat(post(URI.create("http://ann@my_lis:" + port + "/")).summary())
                .contains("user name");
        assertThat(post(URI.create("http://my_lis:99999/")).summary()).contains("out of range");
    }

    @Test
    void saysSoIfAHostHasNoAddress() {
        hosts.put("lis.example", List.of());

        assertThat(post(lis.uri("lis.example")).summary()).isEqualTo("no address was found for lis.example");
    }

    @Test
    void aHangingServerCannotStarveAnother() {
        set("connections.per.server", 3);
        TestLis hanging = open(TestLis.http()).reply(LisReply.hang());
        List<CompletableFuture<HttpResult>> stuck = Stream.generate(() -> http.send(query(hanging.uri()), ample()))
                .limit(3)
                .toList();
        await().until(() -> hanging.requestCount() == 3);

        assertThat(post(hanging.uri()).summary()).contains("connections.per.server");
        assertOk(post(lis.uri()));
        set("connections.total", 3);
        assertThat(post(lis.uri()).summary()).contains("connections.total");

        stuck.forEach(request -> request.cancel(false));
        await().until(() -> hanging.openConnections() == 0);
        assertOk(post(hanging.reply(LisReply.location()).uri()));
    }

    @Test
    void atAServerThatAnswersABurstWaitsBrieflyForAPlace() {
        set("connections.per.server", 2);
        // A busy machine may overstay the wait, so any round will do.
        await().until(() -> {
            assertOk(post(lis.uri()));
            return Stream.generate(() -> http.send(query(lis.uri()), ample())).limit(4).toList().stream()
                    .map(CompletableFuture::join)
                    .toList()
                    .stream()
                    .allMatch(result -> result.response().isPresent());
        });
        assertThat(lis.connectionCount()).isLessThanOrEqualTo(2);

        lis.reply(LisReply.hang());
        List<CompletableFuture<HttpResult>> stuck =
                List.of(http.send(query(lis.uri()), ample()), http.send(query(lis.uri()), ample()));
        assertThat(post(lis.uri()).summary()).contains("connections.per.server");
        stuck.forEach(request -> request.cancel(false));
        lis.reply(LisReply.location());
        await().until(() -> post(lis.uri()).response().isPresent());
    }

    @Test
    void everyRequestOfABurstGetsItsOwnAnswer() {
        lis.reply(request -> LisReply.body("text/plain", request.body()).after(Duration.ofMillis(5)));

        for (int round = 0; round < 3; round++) {
            List<CompletableFuture<HttpResult>> results = IntStream.range(0, 100)
                    .mapToObj(n -> http.send(HttpQuery.post(lis.uri(), HELD, "n" + n, LOCAL), ample()))
                    .toList();
            for (int n = 0; n < results.size(); n++) {
                assertThat(results.get(n).join().response().orElseThrow().body())
                        .asString()
                        .isEqualTo("n" + n);
            }
        }
        assertThat(lis.connectionCount()).isLessThanOrEqualTo(100);
    }

    @Test
    void ignoresTheJvmsProxy() {
        TestLis proxy = open(TestLis.http());
        ProxySelector before = ProxySelector.getDefault();
        ProxySelector.setDefault(new ProxySelector() {
            @Override
            public List<Proxy> select(URI uri) {
                return List.of(
                        new Proxy(Proxy.Type.SOCKS, proxy.address()), new Proxy(Proxy.Type.HTTP, proxy.address()));
            }

            @Override
            public void connectFailed(URI uri, SocketAddress address, IOException failure) {}
        });
        try {
            assertOk(post(lis.uri("lis.example")));
        } finally {
            ProxySelector.setDefault(before);
        }
        assertThat(proxy.connectionCount()).isZero();
    }

    @Test
    void stoppingCompletesRequestsAndLeavesNothingBehind() {
        assertOk(post(lis.uri("kept.example")));
        lis.reply(LisReply.hang());
        CompletableFuture<HttpResult> pending = http.send(query(lis.uri()), ample());
        await().until(() -> lis.requestCount() == 2);

        http.close();

        assertThat(pending.join().response()).isEmpty();
        assertThat(post(lis.uri()).summary()).isEqualTo(GuardedHttp.STOPPED);
        await().until(() -> lis.openConnections() == 0);
        await().until(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("lis-http")));
    }

    @Test
    void recoversFromTheDeathOfItsIoThreads() {
        assertOk(post(lis.uri()));
        List<Thread> threads = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("lis-http-io"))
                .toList();

        threads.forEach(Thread::interrupt);
        await().until(() -> threads.stream().noneMatch(Thread::isAlive));

        assertOk(post(lis.uri()));
    }

    /** It takes connections into its backlog, and never says a word. */
    private ServerSocket listener(InetAddress address, int port) {
        try {
            return open(new ServerSocket(port, 10, address));
        } catch (IOException e) {
            return abort("cannot listen on " + address);
        }
    }
}
