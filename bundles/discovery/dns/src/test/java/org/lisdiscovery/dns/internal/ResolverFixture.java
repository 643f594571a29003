package org.lisdiscovery.dns.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.dns.Answer;
import org.lisdiscovery.dns.RecordResolver.Naptr;
import org.lisdiscovery.testkit.TestDns;

/** A resolver in front of a test server. Even its "system" servers are on loopback, and its cache has a manual clock. */
abstract class ResolverFixture {
    static final String NAME = "2.0.192.in-addr.arpa.";
    static final String URI = "https://lis.example/held";

    @TempDir
    Path directory;

    TestDns dns;
    DnsResolver resolver;
    volatile List<InetSocketAddress> systemServers = List.of();
    private final AtomicLong nanoTime = new AtomicLong();

    @BeforeEach
    void start() throws IOException {
        dns = TestDns.start();
        resolver = newResolver(properties(), Duration.ofSeconds(10));
    }

    @AfterEach
    void stop() {
        resolver.close();
        dns.close();
    }

    DnsResolver newResolver(Map<String, Object> properties, Duration resolutionDelay) throws IOException {
        Path hosts = directory.resolve("hosts");
        return new DnsResolver(
                properties,
                new DnsEnvironment(nanoTime::get, Clock.systemUTC(), () -> systemServers, hosts, resolutionDelay));
    }

    Map<String, Object> properties(String... keysAndValues) {
        Map<String, Object> properties = new HashMap<>(Map.of("servers", dns.hostPort(), "timeout.millis", "30000"));
        for (int i = 0; i < keysAndValues.length; i += 2) {
            properties.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        return properties;
    }

    void configure(String... keysAndValues) {
        resolver.configure(properties(keysAndValues));
    }

    void pass(int seconds) {
        nanoTime.addAndGet(Duration.ofSeconds(seconds).toNanos());
    }

    static Deadline ample() {
        return Deadline.after(Duration.ofSeconds(25));
    }

    Answer<Naptr> naptr(String name) {
        return resolver.naptr(name, ample()).join();
    }

    /** Returns the words of the report, with "found" in place of the records. */
    String result(String name) {
        return step(naptr(name)).result();
    }

    static Step step(Answer<?> answer) {
        return answer.steps("naptr", List.of("found"), Duration.ZERO).get(0);
    }
}
