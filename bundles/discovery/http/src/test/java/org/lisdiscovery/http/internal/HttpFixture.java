package org.lisdiscovery.http.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.dns.HostResolver;
import org.lisdiscovery.http.HttpQuery;
import org.lisdiscovery.http.HttpResult;
import org.lisdiscovery.http.Reach;
import org.lisdiscovery.testkit.TestLis;

/** A client whose every host name is on loopback. */
abstract class HttpFixture {
    static final InetAddress LOOPBACK = IpAddresses.parse("127.0.0.1");
    static final Reach LOCAL = Reach.from(LOOPBACK);
    static final String HELD = "application/held+xml";
    static final String REQUEST = "<locationRequest xmlns='urn:ietf:params:xml:ns:geopriv:held'/>";

    /** Tests count requests, and a busy machine must not add to them. */
    private static final Map<String, Object> NO_HEDGES = Map.of("resend.millis", "0");

    final Map<String, List<InetAddress>> hosts = new ConcurrentHashMap<>();
    final GuardedHttp http = new GuardedHttp(this::addresses, NO_HEDGES);

    @TempDir
    Path directory;

    private final List<AutoCloseable> opened = new ArrayList<>();
    private final Map<String, Object> properties = new HashMap<>(NO_HEDGES);

    @AfterEach
    void closeAll() throws Exception {
        http.close();
        for (AutoCloseable resource : opened) {
            resource.close();
        }
    }

    <T extends AutoCloseable> T open(T resource) {
        opened.add(resource);
        return resource;
    }

    /** Starts an HTTPS server that the client trusts, beside those that it trusted before. */
    TestLis trusted(String... names) {
        TestLis lis = open(TestLis.https(names));
        Path pem = lis.certificate().writePem(directory.resolve(lis.address().getPort() + ".pem"));
        properties.put("trust.jdk", "false");
        set("trust.files", properties.getOrDefault("trust.files", "") + " \"" + pem + "\"");
        return lis;
    }

    void set(String key, Object value) {
        properties.put(key, value);
        http.modified(properties);
        assertThat(http.configuration().refusal()).isEmpty();
        assertThat(http.configuration().warnings()).isEmpty();
    }

    static HttpQuery query(URI uri) {
        return HttpQuery.post(uri, HELD, REQUEST, LOCAL);
    }

    static Deadline ample() {
        return Deadline.after(Duration.ofSeconds(20));
    }

    HttpResult post(URI uri) {
        return send(query(uri));
    }

    HttpResult send(HttpQuery query) {
        return http.send(query, ample()).join();
    }

    static void assertOk(HttpResult result) {
        assertThat(result.summary()).as("%s", result).isEqualTo("HTTP status 200");
    }

    static List<InetAddress> addresses(String... literals) {
        return Stream.of(literals).map(IpAddresses::parse).toList();
    }

    private CompletableFuture<HostResolver.Addresses> addresses(String host, Deadline deadline) {
        List<InetAddress> found =
                IpAddresses.tryParse(host).map(List::of).orElseGet(() -> hosts.getOrDefault(host, List.of(LOOPBACK)));
        assertThat(found).allMatch(InetAddress::isLoopbackAddress);
        return host.equals("unanswered.example")
                ? new CompletableFuture<>()
                : CompletableFuture.completedFuture(new HostResolver.Addresses(found, List.of()));
    }
}
