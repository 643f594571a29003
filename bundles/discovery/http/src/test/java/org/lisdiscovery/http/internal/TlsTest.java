package org.lisdiscovery.http.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.http.HttpQuery;
import org.lisdiscovery.http.HttpResult;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestLis;

class TlsTest extends HttpFixture {
    @Test
    void checksTheHostInTheUri() {
        TestLis lis = trusted("lis.example", "*.wild.example", "f*.example.com");

        HttpResult result = post(lis.uri("LIS.example."));
        assertOk(result);
        assertThat(result.steps()).extracting(Step::result).containsExactly("connected to 127.0.0.1 with TLSv1.3");
        assertOk(post(lis.uri("a.wild.example")));
        for (String wrong : new String[] {"other.example", "foo.example.com", "127.0.0.1"}) {
            assertThat(post(lis.uri(wrong)).summary())
                    .isEqualTo("TLS handshake failed: the server's certificate is not for " + wrong);
        }
        assertThat(lis.requestCount()).isEqualTo(2);
        assertOk(post(trusted().uri()));
    }

    @Test
    void aKeptConnectionDoesNotOutliveTheTrustInIt() {
        TestLis lis = trusted("lis.example");
        set("trust.jdk", "true");
        assertOk(post(lis.uri()));

        set("trust.files", "");

        assertThat(post(lis.uri()).summary()).contains("not trusted", "trust.files");
    }

    @Test
    void readsALargeAnswerThatEndsWithTheConnection() {
        TestLis lis = trusted("lis.example")
                .reply(LisReply.body(HELD, new byte[200_000]).endedByClose());

        assertThat(post(lis.uri()).response().orElseThrow().body()).hasSize(200_000);
    }

    @Test
    void neverFollowsARedirectDownToHttp() {
        TestLis plain = open(TestLis.http());
        TestLis lis = trusted("lis.example").reply(LisReply.redirect(307, plain.uri()));
        set("https.fallback", "true");

        assertThat(post(lis.uri()).summary()).startsWith("a redirect from https to http://127.0.0.1:");
        assertThat(plain.connectionCount()).isZero();
    }

    @Test
    void fallsBackToHttpOnlyIfTurnedOn() {
        TestLis plain = open(TestLis.http());
        trusted("other.example");
        URI secure = URI.create(plain.uri("lis.example").toString().replace("http:", "https:"));

        assertThat(post(secure).summary()).startsWith("TLS handshake failed");
        assertThat(plain.requestCount()).isZero();

        set("https.fallback", "true");
        HttpResult result = post(secure);
        assertOk(result);
        assertThat(result.steps())
                .anyMatch(step ->
                        step.status() == Step.Status.WARNING && step.result().startsWith("falling back"));
    }

    @Test
    void aBurstSharesConnectionsAndEveryRequestGetsItsOwnAnswer() {
        TestLis lis = trusted("lis.example").reply(request -> LisReply.body(HELD, request.body()));

        List<CompletableFuture<HttpResult>> results = IntStream.range(0, 300)
                .mapToObj(n -> http.send(HttpQuery.post(lis.uri(), HELD, "n" + n, LOCAL), ample()))
                .toList();

        for (int n = 0; n < results.size(); n++) {
            assertThat(results.get(n).join().response().orElseThrow().body())
                    .asString()
                    .isEqualTo("n" + n);
        }
    }

    @Test
    void beginsOnlySoManyHandshakesAtOnceWithOneServer() throws IOException {
        TestLis other = trusted("other.example");
        ServerSocket silent = open(new ServerSocket(0, 100, LOOPBACK));
        HttpQuery query = query(URI.create("https://lis.example:" + silent.getLocalPort()));
        List<CompletableFuture<HttpResult>> results = IntStream.rangeClosed(0, HandshakeLimiter.PER_SERVER)
                .mapToObj(n -> http.send(query, ample()))
                .toList();
        silent.setSoTimeout(20_000);
        Socket first = silent.accept();
        for (int i = 1; i < HandshakeLimiter.PER_SERVER; i++) {
            open(silent.accept());
        }

        assertOk(post(other.uri()));
        silent.setSoTimeout(100);
        assertThatThrownBy(silent::accept).isInstanceOf(SocketTimeoutException.class);
        first.close();
        silent.setSoTimeout(20_000);
        open(silent.accept());
        assertThat(results).filteredOn(CompletableFuture::isDone).hasSizeLessThan(2);
    }
}
