package org.lisdiscovery.common.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;

class LogsTest {
    private final Logger log = Logs.getLogger("test");
    private final PrintStream standardError = System.err;
    private final ByteArrayOutputStream written = new ByteArrayOutputStream();
    private final CompletableFuture<Void> stalled = new CompletableFuture<>();
    private final CompletableFuture<Void> released = new CompletableFuture<>();

    @BeforeEach
    void stallStandardError() {
        Logs.flush();
        System.setErr(new PrintStream(written, true, UTF_8) {
            @Override
            public void write(byte[] bytes, int offset, int length) {
                stalled.complete(null);
                released.join();
                super.write(bytes, offset, length);
            }
        });
    }

    @AfterEach
    void restoreStandardError() {
        released.complete(null);
        awaitEndOfThread();
        System.setErr(standardError);
    }

    @Test
    void aStalledLogHoldsNeitherAWriterNorAStopAndSaysLaterWhatItDropped() {
        long before = Logs.dropped();
        log.info("first");
        stalled.join();

        IntStream.range(0, Logs.CAPACITY + 7).forEach(i -> log.info("line {}", i));
        Logs.flush();
        assertThat(Logs.dropped() - before).isEqualTo(7);

        released.complete(null);
        awaitEndOfThread();
        assertThat(written.toString(UTF_8).lines().toList())
                .hasSize(Logs.CAPACITY + 2)
                .satisfies(lines -> assertThat(lines.get(1)).contains("WARN", "7 log lines were dropped"))
                .last()
                .asString()
                .matches(".* INFO test - line 9999 \\(logged \\d+ s late\\)");
    }

    @Test
    void aLineKeepsItsLevelItsCauseAndTheArgumentsOfItsMoment() {
        StringBuilder argument = new StringBuilder("then {}");
        log.debug("not enabled");
        log.error("as it was {}", argument, new IllegalStateException("the cause"));
        log.warn("x".repeat(100_000));
        argument.append(" and now");

        released.complete(null);
        awaitEndOfThread();

        assertThat(written.toString(UTF_8))
                .contains("ERROR test - as it was then {}", "IllegalStateException: the cause", "xxx...")
                .doesNotContain("and now", "not enabled", "x".repeat(5000));
    }

    private static void awaitEndOfThread() {
        await().until(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("lis-log")));
    }
}
