package org.lisdiscovery.locator.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.awaitility.Awaitility;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.source.AddressSource;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.api.source.Proximity;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.ddds.internal.UNaptr;
import org.lisdiscovery.dns.internal.DnsResolver;
import org.lisdiscovery.held.KnownLisProvider;
import org.lisdiscovery.held.internal.HeldClient;
import org.lisdiscovery.held.internal.KnownLisComponent;
import org.lisdiscovery.http.internal.GuardedHttp;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestLis;

/** The locator on the real resolver and HELD client, with loopback servers and a clock that a test can move. */
final class Rig implements AutoCloseable {
    static final Target HOST = Target.thisHost();
    static final Target CALLER = caller("198.51.100.75");
    static final String FULL = "75.100.51.198.in-addr.arpa.";
    static final String SLASH_24 = "100.51.198.in-addr.arpa.";
    static final String SLASH_16 = "51.198.in-addr.arpa.";

    /** A time that only a fault would use up. */
    static final Duration AMPLE = Duration.ofSeconds(20);

    static {
        Awaitility.setDefaultPollInterval(Duration.ofMillis(10));
        Awaitility.setDefaultTimeout(AMPLE);
    }

    final TestDns dns;
    final LocatorComponent locator;
    final Set<InetAddress> tunnels = ConcurrentHashMap.newKeySet();

    private final DnsResolver resolver;
    private final GuardedHttp http;
    private final HeldClient held;
    private final List<TestLis> servers = new ArrayList<>();
    private final Map<String, Object> settings =
            new HashMap<>(Map.of("deadline.millis", AMPLE.toMillis(), "lis.timeout.millis", AMPLE.toMillis()));
    private volatile Duration skew = Duration.ZERO;

    Rig() {
        try {
            dns = TestDns.start();
            resolver = new DnsResolver(Map.of("servers", dns.hostPort()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // Tests count requests, so a slow one is not sent twice.
        http = new GuardedHttp(resolver, Map.of("allow", "127.0.0.0/8", "resend.millis", "0"));
        held = new HeldClient(http);
        locator = new LocatorComponent(
                new UNaptr(resolver), held, () -> Instant.now().plus(skew), () -> tunnels);
        configure();
    }

    /** Changes settings, given as keys and values in turn. */
    void configure(String... keysAndValues) {
        for (int i = 0; i < keysAndValues.length; i += 2) {
            settings.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        locator.configure(settings);
    }

    void pass(Duration time) {
        skew = skew.plus(time);
    }

    TestLis lisAt(String name) {
        return lisAt(name, 10);
    }

    /** Starts a LIS and publishes it. */
    TestLis lisAt(String name, int preference) {
        TestLis lis = TestLis.http();
        servers.add(lis);
        dns.add("%s NAPTR 100 %d \"u\" \"LIS:HELD\" \"!.*!%s!\" .".formatted(name, preference, lis.uri()));
        return lis;
    }

    /** Configures a known LIS with one key beside its URI. */
    KnownLisProvider know(String name, TestLis lis, String key, String value) {
        KnownLisProvider known = new KnownLisComponent(Map.of(
                "service.pid", "org.lisdiscovery.lis~" + name, "uri", lis.uri().toString(), key, value));
        held.addKnownLis(known);
        locator.addKnownLis(known);
        return known;
    }

    void source(String name, Proximity proximity, AddressSource source) {
        locator.addAddressSource(source, Map.of("lis.source.name", name, "lis.source.proximity", proximity.name()));
    }

    Report locate(Target target) {
        return await(locator.locate(target));
    }

    @Override
    public void close() {
        locator.close();
        http.close();
        resolver.close();
        servers.forEach(TestLis::close);
        dns.close();
    }

    static Target caller(String address) {
        return Target.caller(IpAddresses.parse(address));
    }

    static AddressSource reporting(String address) {
        return inquiry -> List.of(HostAddress.of(IpAddresses.parse(address)));
    }

    static <T> T await(CompletionStage<T> stage) {
        return stage.toCompletableFuture().orTimeout(30, TimeUnit.SECONDS).join();
    }

    static String summary(Report report) {
        return report.location()
                .orElseThrow(() -> new AssertionError("no location: " + report.steps()))
                .value()
                .orElseThrow()
                .summary();
    }

    static List<String> results(Report report, String kind) {
        return report.steps().stream()
                .filter(step -> step.step().equals(kind))
                .map(Step::result)
                .toList();
    }
}
