package org.lisdiscovery.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.HostLocationListener;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipProxy;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.api.source.AccessDomain;
import org.lisdiscovery.api.source.AddressSource;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.api.source.Proximity;
import org.lisdiscovery.testkit.TestPsap;

class LisSuiteIT extends OnLoopback {
    private static final AddressSource ROUTER = inquiry -> List.of(HostAddress.of(ADDRESS));

    @Test
    void anApplicationGetsTheLocationForAnEmergencyCall() throws StartException {
        try (LisSuite suite =
                suite().parts(Part.SIP).set(LOCATOR, "deadline.millis", "20000").start()) {
            SipRequest invite = new SipRequest(
                    "INVITE", "urn:service:sos", List.of(new Header("To", "<urn:service:sos>")), Optional.empty());

            Amendment amendment = suite.emergencyCalls()
                    .locate(invite, Role.PROXY, Target.caller(ADDRESS))
                    .toCompletableFuture()
                    .join();

            assertThat(amendment.headersToAdd())
                    .filteredOn(header -> header.name().equals("Geolocation"))
                    .singleElement()
                    .extracting(Header::value)
                    .asString()
                    .contains("/loc/198.51.100.75");
        }
    }

    @Test
    void theVeryFirstLookupHasTheConfigurationAndTheApplicationsSources() throws StartException {
        AccessDomain silent = new AccessDomain("isp.example", AccessDomain.Kind.ACCESS_NETWORK, Optional.empty());
        List<Report> heard = new CopyOnWriteArrayList<>();
        try (LisSuite suite = suite().set(LOCATOR, "host.background", "true")
                .addressSource("router", Proximity.GATEWAY, ROUTER)
                .domainSource("modem", inquiry -> List.of(silent))
                .start()) {
            suite.register(HostLocationListener.class, heard::add);

            await().atMost(TIMEOUT).until(() -> !heard.isEmpty());
            assertThat(heard.get(0).outcome()).isEqualTo(Outcome.LOCATED);
            assertThat(heard.get(0).lis().orElseThrow().source()).isEqualTo("router");
            assertThat(dns.queries("isp.example.")).isNotEmpty();
            assertThat(suite.sourceNames()).containsExactly("modem", "router");
        }
    }

    @Test
    void servicesComeAndGoAndOnlyTheChosenPartsRun() throws StartException {
        LisSuite suite = suite().start();
        Registration source = suite.register(AddressSource.class, ROUTER, Map.of("lis.source.name", "late"));
        try (suite) {
            assertThat(locate(suite, Target.thisHost()).outcome()).isEqualTo(Outcome.LOCATED);
            source.close();

            assertThat(suite.sourceNames()).isEmpty();
            assertThat(suite.service(SipProxy.class)).isEmpty();
            assertThatIllegalStateException().isThrownBy(suite::emergencyCalls).withMessageContaining("Part.SIP");
        }
        source.close();
        suite.close();
        assertThatIllegalStateException().isThrownBy(suite::locator).withMessage("the suite is closed");
    }

    @Test
    void everyPartRunsAndLeavesNothingBehind() throws Exception {
        Set<Thread> threads = Thread.getAllStackTraces().keySet();
        List<Path> files = temporaryFiles();

        // The locator is told to use none of the sources, so they run but ask nobody.
        try (TestPsap psap = TestPsap.start();
                LisSuite suite = suite().parts(Part.values())
                        .set(LOCATOR, "sources", "router")
                        .addressSource("router", Proximity.GATEWAY, ROUTER)
                        .set("org.lisdiscovery.proxy", "listen", "127.0.0.1:0")
                        .set("org.lisdiscovery.proxy", "next.hops", psap.uri())
                        .set("org.lisdiscovery.web", "listen", "127.0.0.1:0")
                        .start()) {
            suite.service(SipProxy.class)
                    .orElseThrow()
                    .ready()
                    .toCompletableFuture()
                    .join();
            assertThat(locate(suite, Target.caller(ADDRESS)).outcome()).isEqualTo(Outcome.LOCATED);
            assertThat(suite.sourceNames()).containsExactly("dhcp", "local", "natpmp", "pcp", "router", "stun", "upnp");
            assertThat(suite.services(Configurable.class))
                    .allMatch(part -> part.configuration().usable());
            assertThat(suite.warnings()).isEmpty();
        }

        assertThat(temporaryFiles()).isEqualTo(files);
        await().atMost(TIMEOUT).until(() -> lis.openConnections() == 0);
        stopServers();
        assertNoThreadsBeyond(threads);
    }

    @Test
    void aFailedStartLeavesNothingBehind() throws IOException {
        Set<Thread> threads = Thread.getAllStackTraces().keySet();
        List<Path> files = temporaryFiles();

        assertThatThrownBy(() -> suite().set(LOCATOR, "cache.seconds", "soon").start())
                .isInstanceOf(StartException.class)
                .hasMessage(LOCATOR + ":cache.seconds: 'soon' is not a whole number; write digits only");

        assertThat(temporaryFiles()).isEqualTo(files);
        assertNoThreadsBeyond(threads);
    }

    /** The JDK's common pool and its timer for futures are the JVM's, whoever used them first. */
    private static void assertNoThreadsBeyond(Set<Thread> before) {
        await().atMost(TIMEOUT)
                .pollInSameThread()
                .untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                        .filteredOn(thread -> !before.contains(thread))
                        .extracting(Thread::getName)
                        .filteredOn(name -> !name.matches("ForkJoinPool.commonPool.*|CompletableFutureDelayScheduler"))
                        .isEmpty());
    }

    private static List<Path> temporaryFiles() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
            return files.sorted().toList();
        }
    }
}
