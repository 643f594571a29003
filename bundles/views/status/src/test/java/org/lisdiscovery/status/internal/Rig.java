package org.lisdiscovery.status.internal;

import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.lisdiscovery.api.Lis;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.api.sip.EmergencyCall;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.spi.LocatorStatus;
import org.lisdiscovery.spi.LocatorStatus.Host;
import org.lisdiscovery.status.Health;

/** The status, with a clock and a locator that the test sets. */
final class Rig implements LocatorStatus {
    static final Target CALLER =
            Target.caller(new InetSocketAddress(IpAddresses.parse("2001:db8::7"), 5060), Transport.UDP);
    static final Lis LIS = new Lis(URI.create("https://lis.example/held"), Optional.empty(), Optional.empty(), "given");

    Instant now = Instant.parse("2030-01-01T00:00:00Z");
    Host host = new Host(false, Optional.empty(), Optional.empty());
    int cleared;
    final CallRecorder recorder = new CallRecorder(Map.of());
    final StatusService status = new StatusService(recorder, () -> now);

    Rig() {
        status.bindLocator(this);
        status.addPart(recorder);
    }

    static Report.Builder located() {
        Location location = Location.of(
                        Optional.of(
                                new Location.Value("<presence>Secret Street</presence>", "Secret Street", Instant.MAX)),
                        Optional.of(
                                new Location.Reference(List.of(URI.create("https://lis.example/Secret")), Instant.MAX)))
                .orElseThrow();
        return Report.builder(CALLER, Outcome.LOCATED)
                .lis(LIS)
                .location(location)
                .elapsed(Duration.ofMillis(20));
    }

    static Report.Builder failed(String step) {
        return Report.builder(CALLER, Outcome.TIMED_OUT)
                .step(new Step(step, "lis.example", Step.Status.FAILED, "no answer"))
                .step(new Step("naptr", "example.", Step.Status.SKIPPED, "not needed"))
                .elapsed(Duration.ofSeconds(1));
    }

    void call(String id, Carries carries, Report.Builder report) {
        recorder.handled(new EmergencyCall(now, id, "911", false, "", carries, report.build()));
    }

    Health.Finding finding(String check) {
        return status.health().findings().stream()
                .filter(finding -> finding.check().equals(check))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public List<Source> sources() {
        return List.of(
                new Source("dhcp", "domain", false, Optional.empty()),
                new Source("pcp", "gateway address", true, Optional.of("203.0.113.9")));
    }

    @Override
    public Host host() {
        return host;
    }

    @Override
    public Optional<Duration> deadline() {
        return Optional.of(Duration.ofSeconds(1));
    }

    @Override
    public int lookupsInFlight() {
        return 3;
    }

    @Override
    public long cachedLocations() {
        return 7;
    }

    @Override
    public CompletionStage<Report> forecast(Target caller, Optional<Report> discovered, Duration limit) {
        throw new AssertionError("reading the status asks no source");
    }

    @Override
    public void clearCaches() {
        cleared++;
    }
}
