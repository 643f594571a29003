package org.lisdiscovery.locator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.locator.internal.Rig.AMPLE;
import static org.lisdiscovery.locator.internal.Rig.CALLER;
import static org.lisdiscovery.locator.internal.Rig.await;
import static org.lisdiscovery.locator.internal.Rig.caller;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.testkit.TestLis;

class CallerForecastTest {
    private static final Target DESK = caller("10.1.7.23");

    private final Rig rig = new Rig();

    @BeforeEach
    void keepPrivateNamesOutOfTheDns() {
        rig.configure("private.names", "false");
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void takesTheDiscoveryThatItIsGivenAndAsksNoLis() {
        TestLis lis = rig.lisAt(Rig.SLASH_24);
        assertThat(forecast(CALLER)).isEqualTo(Outcome.NOT_TRIED);
        assertThat(forecast(DESK)).as("its names are never queried").isEqualTo(Outcome.NOT_FOUND);

        Optional<Report> discovered = Optional.of(await(rig.locator.discover(CALLER, AMPLE)));

        assertThat(await(rig.locator.forecast(CALLER, discovered, AMPLE)).outcome())
                .isEqualTo(Outcome.FOUND);
        assertThat(lis.requests()).isEmpty();
    }

    @Test
    void aKnownLisCountsAlsoWhileASourceFails() {
        TestLis lis = rig.lisAt("unused.example.");
        rig.locator.addLocationSource(
                (caller, inquiry) -> {
                    throw new IOException("down");
                },
                Map.of("lis.source.name", "sql"));
        assertThat(forecast(DESK)).isEqualTo(Outcome.NO_LOCATION);

        rig.know("campus", lis, "networks", "10.1.0.0/16");

        assertThat(forecast(DESK)).isEqualTo(Outcome.FOUND);
        assertThat(lis.requests()).isEmpty();
    }

    @Test
    void theSiteCountsOnlyWhileThisHostHasALocation() {
        rig.configure("site.networks", "10.1.0.0/16", "site.excluded.networks", "10.1.9.0/24");
        await(rig.locator.ready());
        assertThat(forecast(DESK)).isEqualTo(Outcome.NO_LOCATION);

        rig.configure("static.lis", rig.lisAt("unused.example.").uri().toString());

        Awaitility.await().until(() -> forecast(DESK) == Outcome.LOCATED);
        assertThat(forecast(caller("10.1.9.1"))).isEqualTo(Outcome.NOT_FOUND);
    }

    private Outcome forecast(Target caller) {
        return await(rig.locator.forecast(caller, Optional.empty(), AMPLE)).outcome();
    }
}
