package org.lisdiscovery.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SafeToLogTest {
    @Test
    void stepIsOneBoundedLineWhateverItIsGiven() {
        Step step = new Step("held", "a\r\nb" + (char) 0x1b + "[2J", Step.Status.FAILED, "é".repeat(9000));

        assertThat(step.subject()).isEqualTo("a  b [2J");
        assertThat(step.result()).isEqualTo("é".repeat(500) + "...");
    }

    @Test
    void noPartOfALocationShowsItself() {
        var value = new Location.Value("<secret/>", "secret street", Instant.EPOCH);
        var reference = new Location.Reference(List.of(URI.create("https://lis.example/secret")), Instant.EPOCH);
        Location location =
                Location.of(Optional.of(value), Optional.of(reference)).orElseThrow();
        Report report = Report.builder(Target.thisHost(), Outcome.LOCATED)
                .location(location)
                .build();

        assertThat(List.of(value, reference, location, report).toString()).doesNotContain("secret");
    }
}
