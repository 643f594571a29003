package org.lisdiscovery.sip.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Route;
import org.lisdiscovery.api.RouteFinder;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Role;

/** What becomes of a route. The lost bundle's tests show which location it is found for. */
class RoutingTest extends CallFixture {
    private static final String ROUTE = "Route: <sip:psap@esinet.example;lr>";
    private static final String LOCATION = "Geolocation: <" + LOCATION_URI + ">";

    private final Finder finder = new Finder();

    @BeforeEach
    void bindFinder() {
        finder.gives("sip:psap@esinet.example");
        calls.bindRouteFinder(finder);
    }

    @ParameterizedTest
    @CsvSource({
        "sip:911@example.com,           urn:service:sos,        true",
        "tel:110,                       urn:service:sos.police, true",
        "URN:Service:SOS.Fire;x=1,      urn:service:sos.fire,   false",
        "urn:service:test.sos,          urn:service:test.sos,   false",
        "urn:service:sos.</service>,    urn:service:sos,        false"
    })
    void theAnsweringPointGoesIntoRouteAndTheServiceIntoTheRequestUri(String uri, String service, boolean rewritten) {
        configure("dial.strings=911,110=urn:service:sos.police");

        Amendment amendment = amend(Role.PROXY, request("INVITE", uri, null));

        assertThat(added(amendment)).contains(LOCATION, ROUTE);
        assertThat(finder.services).containsExactly(service);
        assertThat(amendment.requestUri()).isEqualTo(Optional.of(service).filter(urn -> rewritten));
        assertThat(amendment.report().orElseThrow().route()).isPresent();
    }

    @Test
    void aTestDialStringGoesToNoAnsweringPoint() {
        configure("test.dial.strings=933");

        Amendment amendment = amend(Role.PROXY, request("INVITE", "tel:933", null));

        assertThat(added(amendment)).contains(LOCATION).doesNotContain(ROUTE);
        assertThat(amendment.requestUri()).isEmpty();
        assertThat(finder.services).isEmpty();
    }

    @Test
    void noRouteIsAddedUnlessRoutingIsOnEvenIfTheLisOffersOne() {
        locator.answer = target -> completedFuture(FakeLocator.report(target, BOTH).toBuilder()
                .route(new Route("urn:service:sos", URI.create("sip:psap@lis.example"), "lis"))
                .build());
        finder.enabled = false;
        Amendment off = amend(Role.PROXY, invite());
        finder.enabled = true;
        calls.unbindRouteFinder(finder);

        assertUnrouted(off);
        assertUnrouted(amend(Role.PROXY, invite()));
        assertThat(finder.services).isEmpty();
    }

    @Test
    void aRoutedCallIsLeftAloneButStillLocated() {
        Amendment amendment = amend(Role.PROXY, invite("route: <sip:chosen@esinet.example;lr>"));

        assertUnrouted(amendment);
        assertThat(finder.services).isEmpty();
        assertThat(steps(amendment, "route")).singleElement().asString().contains("already routed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "sips:esinet.example:5061 <sips:esinet.example:5061;lr>",
                "sip:a@[2001:db8::1];transport=tcp;LR=off <sip:a@[2001:db8::1];transport=tcp;lr>",
                "sip:a;lr;b@c.example <sip:a;lr;b@c.example;lr>",
                "sip:a@b.example;lr;lrx;method=BYE;ttl=1 <sip:a@b.example;lrx;lr>",
                "sip:a@b.example;;=;x=1,sip:c;y=%41 <sip:a@b.example;y=%41;lr>"
            })
    void theRouteIsLoose(String uri, String header) {
        finder.gives(uri);

        assertThat(added(amend(Role.PROXY, invite()))).contains("Route: " + header);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"tel:911", "sip:a@b.example?Subject=x", "sip:a%0d%0aX:y@b.example", "sip:a@b,sip:c@d", "sip:é@b"
            })
    void anUnfitUriIsNoRoute(String uri) {
        finder.gives(uri);

        Amendment amendment = amend(Role.PROXY, invite());

        assertUnrouted(amendment);
        assertThat(amendment.report().orElseThrow().route()).isEmpty();
        assertThat(steps(amendment, "route")).last().asString().startsWith("FAILED");
    }

    @Test
    void everyStepDownKeepsTheRoute() {
        Amendment first = amend(Role.B2BUA, invite());
        Amendment byReference = first.afterRefusal(415).orElseThrow();
        Amendment unlocated = byReference.afterRefusal(424).orElseThrow();
        Amendment dialled = unlocated.afterRefusal(416).orElseThrow();

        assertThat(added(byReference)).contains(LOCATION, ROUTE);
        assertThat(unlocated.requestUri()).contains("urn:service:sos");
        assertThat(added(dialled)).containsExactly(ROUTE);
        assertThat(dialled.requestUri()).isEmpty();
    }

    @Test
    void aCallThatCannotFollowOurRouteGoesOnAsDialledWithItsLocation() {
        Amendment routed = amend(Role.PROXY, invite());

        Amendment unrouted = routed.afterRefusal(404).orElseThrow();

        assertThat(added(unrouted)).contains(LOCATION).doesNotContain(ROUTE);
        assertThat(unrouted.requestUri()).isEmpty();
        assertThat(unrouted.afterRefusal(404).orElseThrow().isEmpty()).isTrue();
        assertThat(routed.afterRefusal(486))
                .as("the answering point was reached")
                .isEmpty();
    }

    @Test
    void theCallKeepsItsLocationWhateverTheFinderDoes() {
        locator.deadline = Optional.of(Duration.ofMillis(1));
        List<Function<Report, CompletionStage<Report>>> faults = List.of(
                located -> null, located -> completedFuture(null), located -> new CompletableFuture<>(), located -> {
                    throw new NoClassDefFoundError(LOCATION_URI);
                });
        for (Function<Report, CompletionStage<Report>> fault : faults) {
            finder.answer = fault;
            Amendment amendment = amend(Role.PROXY, invite());

            assertUnrouted(amendment);
            assertThat(steps(amendment, "route"))
                    .singleElement()
                    .asString()
                    .startsWith("FAILED")
                    .doesNotContain(LOCATION_URI);
        }
    }

    @Test
    void routingGetsWhatTheLookupLeavesOfTheLocatorsDeadline() {
        locator.deadline = Optional.of(Duration.ofSeconds(40));
        amend(Role.PROXY, invite());
        assertThat(finder.left).isBetween(Duration.ofSeconds(2), Duration.ofSeconds(40));

        locator.deadline = Optional.of(Duration.ofMillis(30));
        locator.answer = target -> new CompletableFuture<Report>()
                .completeOnTimeout(Report.builder(target, Outcome.TIMED_OUT).build(), 30, TimeUnit.MILLISECONDS);
        assertThat(added(amend(Role.PROXY, invite()))).containsExactly(ROUTE);
        assertThat(finder.left).isZero();
    }

    private static void assertUnrouted(Amendment amendment) {
        assertThat(added(amendment)).containsExactly(LOCATION, "Geolocation-Routing: yes");
        assertThat(amendment.requestUri()).isEmpty();
    }

    private static final class Finder implements RouteFinder {
        final List<String> services = new CopyOnWriteArrayList<>();
        volatile boolean enabled = true;
        volatile Duration left;
        volatile Function<Report, CompletionStage<Report>> answer;

        void gives(String uri) {
            Route route = new Route("urn:service:sos", URI.create(uri), "lost");
            answer = located -> completedFuture(located.toBuilder().route(route).build());
        }

        @Override
        public boolean isEnabled() {
            return enabled;
        }

        @Override
        public CompletionStage<Report> find(Report located, String service, Deadline deadline) {
            services.add(service);
            left = deadline.remaining();
            return answer.apply(located);
        }

        @Override
        public CompletionStage<Void> ready() {
            return completedFuture(null);
        }
    }
}
