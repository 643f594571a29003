package org.lisdiscovery.server.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.httpserver.held.LocationStore;

class IssuedUrisTest {
    private Instant now = Instant.parse("2030-01-01T00:00:00Z");

    @AutoClose("shutdownNow")
    private final ScheduledExecutorService timer = Threads.timer("test");

    private final LocationStore.Terms terms = new LocationStore.Terms("/lis", Duration.ofHours(1), 600);
    private final IssuedUris uris =
            new IssuedUris(new LocationStore(() -> Optional.of(terms), timer, () -> now), () -> now);

    @Test
    void aUriIsGivenAgainWhileHalfAnHourIsLeft() {
        Location.Reference first = issue("192.0.2.1", "Elm").orElseThrow();

        now = now.plusSeconds(1799);
        assertThat(issue("192.0.2.1", "Elm")).hasValue(first);
        assertThat(issue("192.0.2.1", "Oak").orElseThrow().uris()).isNotEqualTo(first.uris());
        assertThat(issue("192.0.2.2", "Elm").orElseThrow().uris()).isNotEqualTo(first.uris());
        now = now.plusSeconds(1);
        assertThat(issue("192.0.2.1", "Elm").orElseThrow().expires()).isEqualTo(now.plusSeconds(3600));
    }

    @Test
    void oneSourceCannotUseUpEverybodysUris() {
        long issued = IntStream.range(0, 1000)
                .filter(n -> issue("2001:db8:0:%x::1".formatted(n % 256), "Room " + n)
                        .isPresent())
                .count();

        assertThat(issued).isEqualTo(500);
        assertThat(issue("2001:db8:0:100::1", "Elm")).isPresent();
    }

    private Optional<Location.Reference> issue(String address, String name) {
        Place place = Place.builder(name)
                .civic(CivicElement.COUNTRY, "US")
                .civic(CivicElement.RD, name)
                .build();
        Report report = Report.builder(Target.caller(IpAddresses.parse(address)), Outcome.LOCATED)
                .place(place, "test")
                .build();
        return uris.path(report, new Location.Value("<presence/>", name, now.plus(Duration.ofDays(1))));
    }
}
