package org.lisdiscovery.status.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.lisdiscovery.status.Health.Level.CRITICAL;
import static org.lisdiscovery.status.Health.Level.OK;
import static org.lisdiscovery.status.Health.Level.WARNING;

import java.lang.reflect.Proxy;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.source.PlaceDirectory;
import org.lisdiscovery.spi.LocatorStatus.Host;
import org.lisdiscovery.spi.ProxyStatus.Serving;
import org.lisdiscovery.status.Health;
import org.lisdiscovery.status.SourceState;

class HealthTest {
    private final Rig rig = new Rig();

    @Test
    void aRefusedPlacesFileIsCriticalOnlyIfThereHasBeenNoGoodOne() {
        List<String> faults = List.of("row 2, street: 'Secret' is odd");

        assertThat(places(Optional.of(rig.now), List.of()).reason())
                .isEqualTo("p.csv: 3 places in force, read 0 s ago");
        assertThat(places(Optional.of(rig.now), faults).level()).isEqualTo(Health.Level.WARNING);
        assertThat(places(Optional.empty(), faults).level()).isEqualTo(Health.Level.CRITICAL);
        assertThat(places(Optional.empty(), faults).toString()).doesNotContain("Secret");
    }

    private Health.Finding places(Optional<Instant> loaded, List<String> faults) {
        rig.status.directories().forEach(rig.status::removeDirectory);
        rig.status.addDirectory(new PlaceDirectory() {
            @Override
            public Overview overview() {
                return new Overview("places", "p.csv", loaded, 3, faults, List.of());
            }

            @Override
            public List<Listing> list(String search, int offset, int limit) {
                throw new AssertionError("health lists no place");
            }
        });
        return rig.finding("places");
    }

    @Test
    void anIdleServerIsHealthy() {
        rig.status.bindProxy(Optional::empty);

        assertThat(rig.status.health().level()).isEqualTo(OK);
        assertThat(rig.status.health().findings())
                .extracting(Health.Finding::check)
                .containsExactly("locator", "configuration", "host", "calls");
        assertThat(rig.status.sources())
                .containsExactly(
                        new SourceState("dhcp", "domain", false, Optional.empty()),
                        new SourceState("pcp", "gateway address", true, Optional.of("203.0.113.9")));
    }

    @Test
    void everythingAnswersWithoutTheLocator() {
        rig.status.clearCaches();
        rig.status.unbindLocator(rig);

        expect("locator", CRITICAL, "not running");
        assertThat(rig.status.sources()).isEmpty();
        assertThat(rig.status.metrics()).contains("lis_health{check=\"locator\"} 2.0");
        assertThatIllegalStateException().isThrownBy(rig.status::clearCaches).withMessageContaining("not running");
        assertThat(rig.cleared).isOne();
    }

    @Test
    void aRefusedConfigurationIsCriticalOnlyIfItsPartIsIdle() {
        rig.recorder.configure(Map.of("recent.calls", "0"));
        expect("configuration", WARNING, "recent.calls");
        rig.recorder.configure(Map.of("recent.cals", "5"));
        expect("configuration", WARNING, "recent.cals");

        Configurable idle = () -> new Configurable.State("a.pid", Optional.of("port: too big"), false, List.of());
        rig.status.addPart(idle);
        expect("configuration", CRITICAL, "a.pid is refused and that part is idle: port: too big");

        rig.status.removePart(idle);
        rig.recorder.configure(Map.of());
        expect("configuration", OK, "nothing is refused");
    }

    @Test
    void theStatusWorksInSpiteOfItsOwnBadConfiguration() {
        CallRecorder recorder = new CallRecorder(Map.of("recent.calls", "many"));
        StatusService status = new StatusService(recorder);
        status.bindLocator(rig);
        status.addPart(recorder);

        assertThat(status.health().level()).isEqualTo(WARNING);
    }

    @Test
    void thisHostIsJudgedByTheAgeOfItsLocation() {
        rig.host = new Host(true, Optional.empty(), Optional.empty());
        expect("host", WARNING, "first lookup");

        rig.host = new Host(true, Optional.of(Rig.located().build()), Optional.of(rig.now));
        rig.now = rig.now.plusSeconds(900);
        expect("host", OK, "LIS https://lis.example/held is verified, and the location is 15 min old");
        rig.now = rig.now.plusSeconds(1);
        expect("host", WARNING, "no refresh");
        assertThat(rig.status.metrics()).contains("lis_host_location_age_seconds 901.0");

        rig.host = new Host(true, rig.host.report(), Optional.empty());
        expect("host", CRITICAL, "has run out");
    }

    @Test
    void aVerifiedLisIsNotYetALocation() {
        rig.host = new Host(true, Optional.of(Rig.failed("held").lis(Rig.LIS).build()), Optional.empty());
        expect("host", CRITICAL, "is verified, but there is no location: held lis.example: no answer");

        rig.host = new Host(true, Optional.of(Rig.failed("naptr").advice("Ask.").build()), Optional.empty());
        expect("host", CRITICAL, "no LIS is verified");
        assertThat(rig.finding("host").advice()).contains("Ask.");
    }

    @Test
    void aConfiguredProxyMustListenAndAddLocations() {
        rig.status.bindProxy(() -> Optional.of(new Serving(List.of(), Optional.of("the port is busy"))));
        expect("proxy", CRITICAL, "the port is busy");
        rig.status.bindProxy(() -> Optional.of(new Serving(List.of(), Optional.empty())));
        expect("proxy", WARNING, "not listening yet");
        rig.status.bindProxy(() -> Optional.of(new Serving(List.of("udp 127.0.0.1:5060"), Optional.empty())));
        expect("proxy", CRITICAL, "calls pass without a location");

        rig.status.bindEmergencyCalls((EmergencyCalls) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {EmergencyCalls.class}, (self, method, arguments) -> {
                    throw new AssertionError("reading the status called " + method);
                }));
        expect("proxy", OK, "listening on udp 127.0.0.1:5060");
    }

    @Test
    void aCallWithoutLocationWarnsForAnHourHoweverManyFollow() {
        rig.call("own", Carries.OWN, Rig.failed("held"));
        expect("calls", OK, "0 of 1");

        rig.call("default", Carries.DEFAULT, Rig.failed("held"));
        for (int i = 0; i < 200; i++) {
            rig.call("good", Carries.LOCATED, Rig.located());
        }
        rig.now = rig.now.plusSeconds(3599);
        expect("calls", WARNING, "1 of 202 without a location since the start, the last from udp [2001:db8::7]:5060");
        assertThat(rig.finding("calls").advice().orElseThrow()).startsWith("held lis.example: no answer. Locate that");
        rig.now = rig.now.plusSeconds(1);
        expect("calls", OK, "1 of 202");
    }

    private void expect(String check, Health.Level level, String reason) {
        Health.Finding finding = rig.finding(check);
        assertThat(finding.reason()).contains(reason);
        assertThat(finding.level())
                .isEqualTo(level)
                .isEqualTo(rig.status.health().level());
        assertThat(finding.advice().isPresent()).isEqualTo(level != OK);
        assertThat(rig.status.health().toString()).doesNotContain("Secret");
    }
}
