package org.lisdiscovery.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.testkit.TestLis;
import org.lisdiscovery.testkit.TestPsap;

/** It counts the JVM's threads and classes, so nothing may run beside it. */
@Isolated
class WarmUpIT extends OnLoopback {
    @ParameterizedTest
    @EnumSource(names = {"ZONE", "SIP", "PROXY"})
    void readyLeavesLittleToLoadAndNoTraceOfTheMadeUpCalls(Part part, @TempDir Path directory) throws StartException {
        try (TestLis secure = TestLis.https("lis.example");
                TestPsap psap = TestPsap.start()) {
            dns.remove("100.51.198.in-addr.arpa.")
                    .publishLis("100.51.198.in-addr.arpa.", secure.uri().toString())
                    .add("lis.example. A 127.0.0.1");
            LisSuite.Builder builder = suite().parts(part, Part.LOST)
                    .set("org.lisdiscovery.proxy", "listen", "127.0.0.1:0")
                    .set("org.lisdiscovery.proxy", "next.hops", psap.uri())
                    .set("org.lisdiscovery.lost", "servers", lis.uri().toString())
                    .set(
                            "org.lisdiscovery.http",
                            "trust.files",
                            secure.certificate()
                                    .writePem(directory.resolve("lis.pem"))
                                    .toString());
            // A suite has classes of its own, so this one loads only what the test's servers need.
            try (LisSuite cold = builder.start()) {
                locate(cold, Target.caller(ADDRESS));
            }
            List<?> queries = List.copyOf(dns.queries());
            int requests = secure.requestCount() + lis.requestCount();

            try (LisSuite suite = builder.start()) {
                suite.locator().ready().toCompletableFuture().join();

                assertThat(dns.queries()).hasSameSizeAs(queries);
                assertThat(secure.requestCount() + lis.requestCount()).isEqualTo(requests);
                assertThat(psap.requests("INVITE")).isEmpty();
                await().atMost(TIMEOUT)
                        .until(() -> Thread.getAllStackTraces().keySet().stream()
                                .noneMatch(thread -> thread.getName().startsWith("lis-made-up")));

                long loaded = loadedClasses();
                assertThat(locate(suite, Target.caller(ADDRESS)).outcome()).isEqualTo(Outcome.LOCATED);
                assertThat(loadedClasses() - loaded)
                        .as("classes that the first lookup loads; several hundred without the warm-up")
                        .isLessThan(60);
            }
        }
    }

    @Test
    void theFirstPlaceFindsItsCodeLoaded(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(
                folder.resolve("places.csv"), "name,networks,country,city\nLab,0.0.0.0/0,US,Springfield\n");
        LisSuite.Builder builder = suite().parts(Part.PLACES).set("org.lisdiscovery.places", "file", file.toString());
        try (LisSuite cold = builder.start()) {
            locate(cold, Target.caller(ADDRESS));
        }

        try (LisSuite suite = builder.start()) {
            suite.locator().ready().toCompletableFuture().join();

            long loaded = loadedClasses();
            assertThat(locate(suite, Target.caller(ADDRESS)).place()).isPresent();
            assertThat(loadedClasses() - loaded)
                    .as("classes that it loads; about 200 without the made-up source")
                    .isLessThan(60);
        }
    }

    private static long loadedClasses() {
        return ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount();
    }
}
