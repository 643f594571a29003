package org.lisdiscovery.sip.proxy.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestSipMessage;

/**
 * If some hop would have answered the caller's own request, the call is answered, whatever the hops make of our changes
 * and whatever the others do. {@code -Dlis.seeds=FIRST-LAST} plays other seeds.
 */
class GeneratedHopsTest {
    private static final int AT_ONCE = 16;
    private static final int MAX_CHALLENGES = 30;

    @TempDir
    Path directory;

    @Test
    @Timeout(600)
    void theCallIsAnswered() throws Exception {
        String[] range = System.getProperty("lis.seeds", "1-160").split("-");
        SSLContext tls = TlsTest.context("TLS", TlsTest.PEER);
        Path trust = TlsTest.PEER.writePem(directory.resolve("hop.pem"));
        ExecutorService players = Executors.newFixedThreadPool(AT_ONCE);
        try {
            List<Future<Optional<String>>> games = LongStream.rangeClosed(
                            Long.parseLong(range[0]), Long.parseLong(range[1]))
                    .mapToObj(seed -> players.submit(() -> new Game().play(seed, tls, trust)))
                    .toList();
            List<String> lost = new ArrayList<>();
            for (Future<Optional<String>> game : games) {
                game.get().ifPresent(lost::add);
            }
            assertThat(lost).isEmpty();
        } finally {
            players.shutdownNow();
        }
    }

    private static final class Game extends OnTheWire {
        /** Returns a description of the hops if the call was lost. */
        Optional<String> play(long seed, SSLContext tls, Path trust) throws Exception {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            int count = 1 + random.nextInt(3);
            int willing = random.nextInt(count);
            List<GeneratedHop> hops = IntStream.range(0, count)
                    .mapToObj(index -> closing(new GeneratedHop(random, index == willing, index > willing, tls)))
                    .toList();
            try {
                calls.configure(Map.of(
                        "convey", List.of("value", "reference", "both").get(random.nextInt(3)),
                        "rewrite.to.urn", Boolean.toString(random.nextBoolean())));
                configure(
                        "next.hops", hops.stream().map(GeneratedHop::uri).collect(Collectors.joining(" ")),
                        "tls.trust.file", trust.toString(),
                        "failover.millis", "700",
                        "trying.millis", "400",
                        "timer.c.seconds", "3");
                String outcome = call(random.nextBoolean() ? phone() : tcpPhone());
                return outcome.equals("200")
                        ? Optional.empty()
                        : Optional.of("seed " + seed + ": " + outcome + " from " + hops);
            } finally {
                closeAll();
            }
        }

        /** Like a real phone, it gives up when credentials are challenged without {@code stale}. */
        private static String call(TestPhone phone) {
            String credentials = null;
            for (int sequence = 1; sequence <= MAX_CHALLENGES; sequence++) {
                TestCall.Builder invite =
                        numbered(phone.invite("sip:911@example.com"), "generated", sequence + " INVITE");
                TestSipMessage response = finalResponse(
                        (credentials == null ? invite : invite.header("Proxy-Authorization", credentials)).send());
                String challenge = response.header("Proxy-Authenticate").orElse("");
                if (response.status() != 407 || (credentials != null && !challenge.endsWith("stale=true"))) {
                    return Integer.toString(response.status());
                }
                credentials = challenge.replace(", stale=true", "");
            }
            return "endless challenges";
        }

        private static TestSipMessage finalResponse(TestCall call) {
            await().pollInterval(Duration.ofMillis(20))
                    .atMost(Duration.ofMinutes(2))
                    .until(() -> call.responses().stream().anyMatch(response -> response.status() >= 200));
            return call.awaitFinal();
        }
    }
}
