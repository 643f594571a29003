package org.lisdiscovery.held.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.dns.HostResolver;
import org.lisdiscovery.held.HeldAnswer;
import org.lisdiscovery.held.HeldQuery;
import org.lisdiscovery.http.Reach;
import org.lisdiscovery.http.internal.GuardedHttp;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestLis;

/** The real client and a test LIS. Every host resolves to loopback. */
abstract class HeldFixture {
    static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    static final Reach LOCAL = Reach.from(LOOPBACK);
    static final Target CALLER = caller("192.0.2.75", Transport.UDP);
    static final String HELD = "urn:ietf:params:xml:ns:geopriv:held";
    static final String PIDF = """
            <presence xmlns="urn:ietf:params:xml:ns:pidf"><tuple id="a"><status>
            <geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10"><location-info>
            <civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"><RD>Allée Elm</RD></civicAddress>
            </location-info></geopriv></status></tuple></presence>""";

    final TestLis lis = TestLis.http();
    final GuardedHttp http = new GuardedHttp(
            (host, deadline) ->
                    CompletableFuture.completedFuture(new HostResolver.Addresses(List.of(LOOPBACK), List.of())),
            Map.of("resend.millis", "0"));
    /** A test can stop the client's clock at this time. */
    volatile @Nullable Instant now;

    final HeldClient held = new HeldClient(
            http, ((InstantSource) () -> Objects.requireNonNullElseGet(now, Instant::now)).withZone(ZoneOffset.UTC));

    @AfterEach
    void close() {
        http.close();
        lis.close();
    }

    /** Configures the test LIS as a known one, with keys and values in turn. */
    KnownLisComponent know(String... keysAndValues) {
        Map<String, Object> properties = new HashMap<>(
                Map.of("service.pid", "org.lisdiscovery.lis~a", "uri", lis.uri().toString()));
        for (int i = 0; i < keysAndValues.length; i += 2) {
            properties.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        KnownLisComponent known = new KnownLisComponent(properties);
        assertThat(known.configuration().refusal()).isEmpty();
        held.addKnownLis(known);
        return known;
    }

    static Target caller(String address, Transport transport) {
        return Target.caller(new InetSocketAddress(IpAddresses.parse(address), 5062), transport);
    }

    static Deadline ample() {
        return Deadline.after(Duration.ofSeconds(20));
    }

    static LisReply response(String content) {
        return LisReply.body(
                "application/held+xml", "<locationResponse xmlns='" + HELD + "'>" + content + "</locationResponse>");
    }

    /** Also checks what holds for every answer. */
    HeldAnswer ask(Target target) {
        HeldAnswer answer = held.request(new HeldQuery(lis.uri(), target, LOCAL, Optional.empty()), ample())
                .join();
        assertThat(last(answer).step()).isEqualTo("held");
        assertThat(last(answer).subject()).isEqualTo(lis.uri().toString());
        assertThat(answer.location().isPresent()).isEqualTo(answer.status() == HeldAnswer.Status.LOCATED);
        assertThat(answer.steps().toString()).doesNotContain("Elm", "Reverse", "/loc/", "secret");
        return answer;
    }

    static Step last(HeldAnswer answer) {
        return answer.steps().get(answer.steps().size() - 1);
    }

    static String summary(HeldAnswer answer) {
        return answer.location().orElseThrow().value().orElseThrow().summary();
    }

    static List<String> results(HeldAnswer answer, Step.Status status) {
        return answer.steps().stream()
                .filter(step -> step.step().equals("held") && step.status() == status)
                .map(Step::result)
                .toList();
    }
}
