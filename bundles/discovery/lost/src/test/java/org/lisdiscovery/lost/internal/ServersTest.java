package org.lisdiscovery.lost.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.ddds.internal.UNaptr;
import org.lisdiscovery.dns.HostResolver;
import org.lisdiscovery.held.internal.HeldClient;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestLost;

class ServersTest extends LostFixture {
    @Test
    void aNameLeadsToHttpsAndOnlyWithoutThatToHttp(@TempDir Path directory) throws IOException {
        TestLost secure = closing(TestLost.https()).mapCivic("A3", "Northtown", SOUTH);
        http.modified(Map.of(
                "trust.files",
                secure.certificate().writePem(directory.resolve("lost.pem")).toString()));
        publish("both.example", server.uri());
        publish("both.example", secure.uri());
        publish("plain.example", server.uri());

        configure("servers=both.example");
        assertThat(uri(find(in("Northtown")))).isEqualTo(SOUTH);
        assertThat(uri(find(in("Southtown")))).isEqualTo(DEFAULT);
        assertThat(server.requests()).isEmpty();
        configure("servers=plain.example");
        assertThat(uri(find(in("Northtown")))).isEqualTo(NORTH);
    }

    @Test
    void theNextServerIsAskedOnlyWhenOneFailsOrIsSlow() {
        TestLost second = server();
        configure("servers=" + server.uri() + "," + second.uri(), "cache.seconds=0", "background.millis=20000");
        find(in("Northtown"));
        assertThat(second.requests()).isEmpty();

        server.reply(LisReply.garbage());
        assertThat(uri(find(in("Northtown")))).isEqualTo(NORTH);

        configure("servers=" + server.uri() + "," + second.uri(), "background.millis=20000");
        server.reply(LisReply.hang());
        await().atMost(AMPLE)
                .until(() ->
                        uri(find(in("Southtown"), SOS, Duration.ofMillis(300))).equals(SOUTH));
    }

    @Test
    void aRedirectIsFollowedForTheFormThatDrewIt() {
        TestLost other = server().mapArea(48, 11, 49, 12, SOUTH);
        publish("other.example", other.uri());
        server.replyOnce(TestLost.redirect("Other.Example"));
        assertThat(uri(find(located(pidf(POINT))))).isEqualTo(SOUTH);

        other.reply(TestLost.error("notFound"));
        server.replyOnce(TestLost.redirect("other.example"));
        assertThat(uri(find(located(pidf(POINT, civic("Northtown")))))).isEqualTo(NORTH);
        assertThat(other.requests()).hasSize(2);
    }

    @Test
    void aLoopIsNotWalkedTwice() {
        TestLost other = server().reply(TestLost.redirect("first.example"));
        server.reply(TestLost.redirect("other.example"));
        publish("first.example", server.uri());
        publish("other.example", other.uri());

        Report report = find(in("Northtown"));

        assertThat(uri(report)).isEqualTo(DEFAULT);
        assertThat(trace(report)).contains("round in a loop");
        assertThat(server.requests()).hasSize(1);
        assertThat(other.requests()).hasSize(1);
    }

    @Test
    void norIsAnEndlessChainOrATree() {
        for (int i = 0; i < 10; i++) {
            publish("n" + i + ".example", server.uri().resolve("/chain" + i));
            publish("tree.example", server.uri().resolve("/tree" + i));
        }
        for (int i = 0; i < 6; i++) {
            server.replyOnce(TestLost.redirect("n" + i + ".example"));
        }
        assertThat(trace(find(in("Northtown")))).contains("more than 5 redirects");
        assertThat(server.requests()).hasSize(6);

        server.reply(TestLost.redirect("tree.example"));
        assertThat(trace(find(in("Northtown")))).contains("16 requests have led nowhere");
        assertThat(server.requests()).hasSize(6 + 16);
    }

    @Test
    void aPublicServerCannotRedirectToLoopback() {
        // Only the judgement of the redirect sees this address. The HTTP client keeps the real resolver.
        List<InetAddress> outside = List.of(IpAddresses.parse("198.51.100.1"));
        HostResolver judged =
                (host, deadline) -> CompletableFuture.completedFuture(new HostResolver.Addresses(outside, List.of()));
        lost = closing(new LostComponent(new UNaptr(resolver), judged, http, new HeldClient(http)));
        configure();
        TestLost inside = server();
        publish("inside.example", inside.uri());
        server.reply(TestLost.redirect("inside.example"));

        assertThat(trace(find(in("Northtown")))).contains("is loopback, but was found from an address that is public");
        assertThat(inside.requests()).isEmpty();
    }

    @Test
    void dhcpIsAskedOnlyOnRequestAndItsServerComesFirstUnderTheGuard() {
        TestLost local = closing(TestLost.http()).mapCivic("A3", "Northtown", SOUTH);
        publish("local.example", local.uri());
        AtomicInteger asked = new AtomicInteger();
        lost.bindDomains(inquiry -> {
            asked.incrementAndGet();
            return List.of("local.example.");
        });
        lost.ready().toCompletableFuture().join();
        assertThat(asked).hasValue(0);

        configure("dhcp=true", "cache.seconds=0");
        lost.ready().toCompletableFuture().join();
        assertThat(uri(find(in("Northtown")))).isEqualTo(NORTH);
        assertThat(local.requests()).isEmpty();

        http.modified(Map.of("allow", "127.0.0.1"));
        assertThat(uri(find(in("Northtown")))).isEqualTo(SOUTH);
        assertThat(asked).hasValue(1);
    }

    @Test
    void noCallWaitsForDhcpAndEachIsToldWhyItNamesNoServer() {
        configure("dhcp=true");
        assertThat(trace(find(in("Northtown")))).contains("org.lisdiscovery.domain.dhcp is not running");

        CountDownLatch release = new CountDownLatch(1);
        lost.bindDomains(inquiry -> {
            release.await();
            throw new IOException("no socket");
        });
        Report meanwhile = find(in("Southtown"));
        assertThat(uri(meanwhile)).isEqualTo(SOUTH);
        assertThat(trace(meanwhile)).contains("not answered yet");

        release.countDown();
        lost.ready().toCompletableFuture().join();
        assertThat(trace(find(in("Southtown")))).contains("lost FAILED no socket");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "servers=ftp://lost.example",
                "servers=lost.example:443",
                "servers=https://me:s3cret@lost.example/",
                "default.route=<sip:a@b.example>",
                "default.route=tel:911",
                "cache.seconds=-1"
            })
    void aBadConfigurationIsRefusedWithItsKey(String line) {
        configure(line);
        assertThat(lost.configuration().refusal().orElseThrow())
                .startsWith(line.substring(0, line.indexOf('=')))
                .doesNotContain("s3cret");
        assertThat(uri(find(in("Northtown")))).isEqualTo(NORTH);

        lost = closing(new LostComponent(new UNaptr(resolver), resolver, http, new HeldClient(http)));
        configure(line);
        Report report = find(in("Northtown"));
        assertThat(report.route()).isEmpty();
        assertThat(trace(report)).startsWith("route FAILED no usable configuration");
    }
}
