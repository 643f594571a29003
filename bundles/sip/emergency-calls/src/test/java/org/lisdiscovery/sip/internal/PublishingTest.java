package org.lisdiscovery.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.spi.LocationPublisher;

class PublishingTest extends CallFixture {
    private static final URI OURS = URI.create("https://edge.example/loc/t0ken");
    private static final String BY_OUR_REFERENCE = "Geolocation: <" + OURS + ">";
    private static final String BY_VALUE = "Geolocation: <cid:ID>";

    private final List<Location.Value> published = new CopyOnWriteArrayList<>();
    private final LocationPublisher publisher = (value, whose) -> {
        published.add(value);
        return Optional.of(new Location.Reference(List.of(OURS), LATER));
    };

    @BeforeEach
    void holdOnlyAValue() {
        locator.finds(VALUE);
        calls.bindPublisher(publisher);
    }

    @Test
    void aProxyAddsNoBody() {
        Amendment amendment = amend(Role.PROXY, invite());

        assertThat(added(amendment)).startsWith(BY_OUR_REFERENCE);
        assertThat(amendment.body()).isEmpty();
        assertThat(published).containsExactly(VALUE.value().orElseThrow());
        assertThat(steps(amendment, "publish")).singleElement().asString().startsWith("OK");
        assertThat(amendment.report().orElseThrow().steps().toString()).doesNotContain("t0ken");
    }

    @Test
    void aDefaultLocationIsPublishedToo() {
        configure("default.location.civic=country=US; A3=Springfield");
        locator.findsNothing("none");

        assertThat(added(amend(Role.PROXY, invite()))).startsWith(BY_OUR_REFERENCE);
        assertThat(published.get(0).pidf()).contains("Springfield", "Default");
    }

    @Test
    void nothingIsPublishedWithoutNeed() {
        configure("convey=value");
        assertThat(added(amend(Role.PROXY, invite()))).startsWith(BY_VALUE);
        configure();
        await(calls.ready());
        locator.finds(BOTH);
        assertThat(added(amend(Role.PROXY, invite()))).startsWith("Geolocation: <" + LOCATION_URI + ">");
        calls.unbindPublisher(publisher);
        locator.finds(VALUE);
        assertThat(added(amend(Role.PROXY, invite()))).startsWith(BY_VALUE);

        assertThat(published).isEmpty();
    }

    @Test
    void theValueIsSentIfThePublisherIsOfNoUse() {
        List<LocationPublisher> useless = List.of(
                (value, whose) -> Optional.empty(),
                (value, whose) -> Optional.of(new Location.Reference(List.of(OURS), NOW)),
                (value, whose) -> null,
                (value, whose) -> {
                    throw new NoClassDefFoundError();
                });
        for (LocationPublisher each : useless) {
            calls.bindPublisher(each);
            Amendment amendment = amend(Role.PROXY, invite());

            assertThat(added(amendment)).startsWith(BY_VALUE);
            assertThat(steps(amendment, "publish")).hasSize(1);
        }
    }

    @Test
    void ourRefusedReferenceGivesWayToTheValueAndThenToNothing() {
        Amendment first = amend(Role.PROXY, invite());
        Amendment second = first.afterRefusal(424).orElseThrow();

        assertThat(added(second)).startsWith(BY_VALUE);
        assertThat(bytes(second)).contains("<presence>");
        assertThat(second.afterRefusal(415).orElseThrow().isEmpty()).isTrue();
        assertThat(first.afterRefusal(513).orElseThrow().isEmpty()).isTrue();
    }

    @Test
    void aRefusedValueGivesWayToOurReferenceAndThenToNothing() {
        for (String convey : List.of("value", "both")) {
            configure("convey=" + convey);
            published.clear();

            Amendment second = amend(Role.PROXY, invite()).afterRefusal(415).orElseThrow();

            assertThat(added(second)).startsWith(BY_OUR_REFERENCE);
            assertThat(second.afterRefusal(424).orElseThrow().isEmpty()).isTrue();
            assertThat(published).hasSize(1);
        }
    }
}
