package org.lisdiscovery.rehearsal.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.ddds.Ddds;
import org.lisdiscovery.ddds.Resolution;
import org.lisdiscovery.ddds.internal.UNaptr;
import org.lisdiscovery.dns.internal.DnsResolver;
import org.lisdiscovery.held.internal.HeldClient;
import org.lisdiscovery.http.internal.GuardedHttp;
import org.lisdiscovery.locator.internal.LocatorComponent;
import org.lisdiscovery.sip.internal.EmergencyCallService;
import org.lisdiscovery.sip.proxy.internal.ProxyService;
import org.lisdiscovery.spi.Cast;
import org.lisdiscovery.spi.Rehearsable;
import org.lisdiscovery.testkit.TestDns;

/** It counts threads, so nothing may run beside it. */
@Isolated
class RehearsalTest {
    private static final int CALLS = 400;

    @AutoClose
    private final TestDns realDns = TestDns.start();

    @AutoClose
    private final DnsResolver resolver = new DnsResolver(Map.of("servers", realDns.hostPort()));

    @AutoClose
    private final GuardedHttp http = new GuardedHttp(resolver, Map.of("https.required", "true"));

    private final UNaptr ddds = new UNaptr(resolver);
    private final HeldClient held = new HeldClient(http);

    @AutoClose
    private final LocatorComponent locator = new LocatorComponent(ddds, held);

    @AutoClose
    private final EmergencyCallService calls = new EmergencyCallService(Map.of());

    @AutoClose
    private final ProxyService proxy = new ProxyService(Map.of());

    private final List<Rehearsable<?>> services = new ArrayList<>(List.of(resolver, http, ddds, held, locator, calls));

    RehearsalTest() throws IOException {
        locator.configure(Map.of());
        calls.bindLocator(locator);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void madeUpCallsAreLocatedAndNothingRealHearsOfThem(boolean withProxy) throws Exception {
        AtomicInteger observed = new AtomicInteger();
        calls.addObserver(call -> observed.incrementAndGet());
        if (withProxy) {
            services.add(proxy);
        }
        Set<Thread> before = Thread.getAllStackTraces().keySet();

        int located = Rehearsal.run(services, CALLS);

        assertThat(located).isBetween(1, CALLS * 7 / 8);
        assertThat(observed).hasValue(0);
        assertThat(locator.cachedLocations()).isZero();
        assertThat(realDns.queries()).isEmpty();
        awaitNoThreadsBut(before);
    }

    @Test
    void aMissingServiceIsNamedAndLeavesNothingBehind() {
        services.remove(held);
        Set<Thread> before = Thread.getAllStackTraces().keySet();

        assertThatIOException()
                .isThrownBy(() -> Rehearsal.run(services, CALLS))
                .withMessage("there is no Held service");
        awaitNoThreadsBut(before);
    }

    @Test
    void itIsNotRepeatedForClassesThatAreCompiledAlready() {
        AtomicInteger begun = new AtomicInteger();
        services.add(0, new Counting(ddds, begun));
        try (RehearsalComponent component = new RehearsalComponent()) {
            services.forEach(component::addService);
            component.configure(Map.of("calls", "8", "delay.seconds", "0"));
            await().atMost(Duration.ofSeconds(30)).until(() -> !component.isPlanned());

            component.removeService(locator);
            component.addService(locator);
            assertThat(component.isPlanned()).isFalse();

            component.addService(proxy);
            await().atMost(Duration.ofSeconds(30)).until(() -> !component.isPlanned());
        }
        assertThat(begun).hasValue(2);
    }

    private static void awaitNoThreadsBut(Set<Thread> before) {
        await().pollInSameThread()
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                        .filteredOn(thread -> thread.getName().startsWith("lis-"))
                        .isSubsetOf(before));
    }

    private record Counting(UNaptr real, AtomicInteger begun) implements Ddds, Rehearsable<Ddds> {
        @Override
        public Ddds understudy(Cast cast) throws IOException {
            begun.incrementAndGet();
            return real.understudy(cast);
        }

        @Override
        public CompletableFuture<Resolution> resolve(String domain, String service, Deadline deadline) {
            throw new AssertionError("the real service was asked");
        }

        @Override
        public void forget() {
            throw new AssertionError("the real service was asked");
        }
    }
}
