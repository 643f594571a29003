package org.lisdiscovery.dns.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.DatagramSocket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.dns.Answer;
import org.lisdiscovery.dns.RecordResolver.Naptr;
import org.lisdiscovery.testkit.TestDns;

/** Starting, reconfiguring, moving and stopping. */
class LifecycleTest extends ResolverFixture {
    @Test
    void warmingUpSendsNothing() {
        configure("dnssec", "validate");
        configure();
        naptr(NAME);

        assertThat(dns.queries()).map(TestDns.Query::name).containsOnly(NAME);
    }

    @Test
    void aMoveBringsTheSystemsNewServers() throws IOException {
        try (TestDns elsewhere = TestDns.start().publishLis(NAME, URI)) {
            systemServers = List.of(dns.address());
            configure("servers", "");
            assertThat(result(NAME)).isEqualTo("no such name");

            systemServers = List.of(elsewhere.address());
            resolver.forget();

            assertThat(result(NAME)).isEqualTo("found");
        }
    }

    @Test
    void aServerMayBeGivenByName() {
        dns.publishLis(NAME, URI);
        configure("servers", "localhost:" + dns.address().getPort());

        await().atMost(Duration.ofSeconds(20))
                .until(() -> !naptr(NAME).records().isEmpty());
    }

    @ParameterizedTest
    @CsvSource({
        "servers, 127.0.0.1:dns, is not HOST or HOST:PORT",
        "servers, 127.0.0.1:0, port 0",
        "servers, fe80::1%lo, link-local",
        "timeout.millis, 0, out of range",
        "dnssec, maybe, 'off, validate, require'",
        "trust.anchor.files, no-such.key, no-such.key does not exist"
    })
    void aBadValueIsRefusedAndTheLastGoodOneStays(String key, String value, String cause) {
        configure(key, value);

        assertThat(resolver.configuration().refusal().orElseThrow())
                .startsWith(key + ": ")
                .contains(cause);
        assertThat(result(NAME)).isEqualTo("no such name");
    }

    @Test
    void withoutAGoodConfigurationEveryAnswerSaysSo() throws IOException {
        try (DnsResolver idle = newResolver(properties("dnssec", "maybe"), Duration.ZERO)) {
            assertThat(idle.naptr(NAME, ample()).join().words()).contains("org.lisdiscovery.dns", "dnssec: 'maybe'");
            assertThat(idle.addresses("a.example", ample())
                            .join()
                            .steps()
                            .get(0)
                            .result())
                    .contains("dnssec: 'maybe'");

            idle.configure(properties());
            assertThat(idle.naptr(NAME, ample()).join().words()).isEqualTo("no such name");
        }
    }

    @Test
    void stoppingLeavesNoWaiterThreadOrSocket() throws IOException {
        try (ScriptedServer script = new ScriptedServer()) {
            configure("servers", script.hostPort(), "dnssec", "validate");
            CompletableFuture<Answer<Naptr>> waiting = resolver.naptr(NAME, ample());
            ScriptedServer.Query query = script.receive();

            resolver.close();

            assertThat(waiting).isCompleted();
            assertThat(resolver.naptr("later.example.", ample())).isCompleted();
            await().atMost(Duration.ofSeconds(20)).ignoreExceptions().untilAsserted(() -> {
                new DatagramSocket(query.client()).close();
                assertThat(Thread.getAllStackTraces().keySet())
                        .map(Thread::getName)
                        .noneMatch(name -> name.startsWith("lis-dns") || name.startsWith("dnsjava"));
            });
        }
    }
}
