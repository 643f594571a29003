package org.lisdiscovery.locator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.lisdiscovery.locator.internal.Rig.CALLER;
import static org.lisdiscovery.locator.internal.Rig.SLASH_24;
import static org.lisdiscovery.locator.internal.Rig.results;
import static org.lisdiscovery.locator.internal.Rig.summary;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.MacAddress;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.source.LocationSource;
import org.lisdiscovery.spi.LocatorStatus;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestLis;

class LocationSourceTest {
    @AutoClose
    private final Rig rig = new Rig();

    private final Semaphore gate = new Semaphore(0);
    private final AtomicInteger calls = new AtomicInteger();
    private final LocationSource stuck = (caller, inquiry) -> {
        calls.incrementAndGet();
        gate.acquireUninterruptibly();
        return List.of(place("Slow"));
    };

    @AfterEach
    void letGo() {
        gate.release(1000);
    }

    @Test
    void sourceComesBeforeTheSiteAndTheLisAndIsNamedInTheReport() {
        TestLis lis = rig.lisAt(SLASH_24);
        rig.configure("site.networks", "198.51.100.0/24");
        add("map", 0, at("Secret"));

        Report report = rig.locate(CALLER);

        assertThat(report.outcome()).isEqualTo(Outcome.LOCATED);
        assertThat(report.source()).contains("map");
        assertThat(report.place()).contains(place("Secret"));
        assertThat(summary(report)).isEqualTo("Secret, US");
        assertThat(report.steps().toString()).doesNotContain("Secret");
        assertThat(lis.requests()).isEmpty();
    }

    @Test
    void thisHostAndDiscoveryAskNoSource() {
        add("map", 0, stuck);

        assertThat(rig.locate(Rig.HOST).location()).isEmpty();
        Rig.await(rig.locator.discover(CALLER, Rig.AMPLE));

        assertThat(calls).hasValue(0);
    }

    @Test
    void higherRankingWinsEvenIfItAnswersLast() {
        rig.configure("deadline.millis", "4000", "source.timeout.millis", "60000");
        add("quick", 1, (caller, inquiry) -> {
            gate.release();
            return List.of(place("Quick"));
        });
        add("slow", 2, (caller, inquiry) -> {
            gate.acquire();
            Thread.sleep(200);
            return List.of(place("Slow"));
        });

        assertThat(rig.locate(CALLER).source()).contains("slow");
    }

    static Stream<Arguments> misses() {
        return Stream.of(
                miss(Step.Status.ABSENT, "not here", (caller, inquiry) -> List.of()),
                miss(
                        Step.Status.WARNING,
                        "ambiguous: several places match",
                        (caller, inquiry) -> List.of(place("A"), place("B"))),
                miss(
                        Step.Status.FAILED,
                        "returned null instead of a place or an empty list",
                        (caller, inquiry) -> null),
                miss(Step.Status.FAILED, "failed: com/acme/Missing", (caller, inquiry) -> {
                    throw new NoClassDefFoundError("com/acme/Missing");
                }),
                miss(Step.Status.FAILED, "no answer in time", (caller, inquiry) -> {
                    new CountDownLatch(1).await();
                    return List.of();
                }));
    }

    @ParameterizedTest
    @MethodSource("misses")
    void missIsALineInTheReportAndTheLisIsAsked(Step.Status status, String line, LocationSource source) {
        rig.configure("source.timeout.millis", "1000");
        rig.lisAt(SLASH_24);
        add("map", 0, source);

        Report report = rig.locate(CALLER);

        assertThat(report.outcome()).isEqualTo(Outcome.LOCATED);
        assertThat(report.source()).contains("given");
        assertThat(report.place()).isEmpty();
        assertThat(report.steps().get(0))
                .extracting(Step::subject, Step::status, Step::result)
                .containsExactly("map", status, line);
    }

    @Test
    void movedAddressNeverGetsItsOldPlace() {
        AtomicReference<List<Place>> row = new AtomicReference<>(List.of(place("Old")));
        add("sql", 0, (caller, inquiry) -> Objects.requireNonNull(row.get(), "database down"));
        assertThat(summary(rig.locate(CALLER))).startsWith("Old");

        row.set(List.of(place("New"), place("New")));
        assertThat(summary(rig.locate(CALLER))).startsWith("New");

        row.set(null);
        Report report = rig.locate(CALLER);
        assertThat(report.location()).isEmpty();
        assertThat(report.advice().orElseThrow()).contains("sql (failed: database down)", "publishes no LIS");
    }

    @Test
    void fallbackCountsOnlyWithoutALocationFromTheLis() {
        TestLis lis = rig.lisAt(SLASH_24);
        rig.configure("cache.seconds", "0");
        addFallback(at("Home"));
        assertThat(rig.locate(CALLER).source()).contains("given");

        lis.reply(LisReply.status(500));
        Report report = rig.locate(CALLER);

        assertThat(report.source()).contains("users");
        assertThat(report.advice()).isEmpty();
        assertThat(results(report, "held")).isNotEmpty();
    }

    @Test
    void fallbackStillCountsWhenAHangingSourceAndASilentLisUseUpTheDeadline() {
        rig.lisAt(SLASH_24).reply(LisReply.hang());
        rig.configure("deadline.millis", "3000", "source.timeout.millis", "60000");
        add("sql", 0, stuck);
        addFallback(at("Home"));

        Report report = rig.locate(CALLER);

        assertThat(report.source()).contains("users");
        assertThat(results(report, "source")).containsExactly("no answer in time", "knows the place");
        assertThat(results(report, "deadline")).isNotEmpty();
    }

    @Test
    void userWithoutAnAddressIsKnownOnlyToFallbacks() {
        rig.configure("site.networks", "0.0.0.0/1");
        add("map", 0, stuck);
        addFallback(at("Home"));

        Report report = rig.locate(Target.withoutAddress(new Target.User("sip:2041@pbx.example", true)));

        assertThat(report.source()).contains("users");
        assertThat(report.steps().toString()).doesNotContain("2041");
        assertThat(calls).hasValue(0);
    }

    @Test
    void lisAsksTheSourcesAloneAndLearnsWhetherAskingAgainMayHelp() {
        TestLis lis = rig.lisAt(SLASH_24);
        assertThat(bySources()).isEqualTo(Outcome.NOT_TRIED);
        add("map", 2, (caller, inquiry) -> List.of());
        assertThat(bySources()).isEqualTo(Outcome.NOT_FOUND);
        add("sql", 1, (caller, inquiry) -> List.of(place("A"), place("B")));
        assertThat(bySources()).isEqualTo(Outcome.NO_LOCATION);
        add("plugin", 0, at("Lab"));
        assertThat(bySources()).isEqualTo(Outcome.LOCATED);
        assertThat(lis.requests()).isEmpty();
    }

    @Test
    void sourcesAreListedInTheirOrderWhateverThisHostUses() {
        rig.configure("sources", "stun");
        addFallback((caller, inquiry) -> List.of());
        add("map", 0, (caller, inquiry) -> List.of());

        assertThat(rig.locate(CALLER).advice().orElseThrow()).contains("add it to the location source map");
        assertThat(rig.locator.sources().stream().limit(2))
                .containsExactly(
                        new LocatorStatus.Source("map", "location", true, Optional.of("not here")),
                        new LocatorStatus.Source("users", "fallback location", true, Optional.of("not here")));
    }

    private Outcome bySources() {
        return Rig.await(rig.locator.locateBySources(CALLER, Rig.AMPLE)).outcome();
    }

    @Test
    void stuckSourceCostsABoundedNumberOfThreadsAndIsThenSkippedUntilItReturns() {
        rig.configure("source.timeout.millis", "2000");
        add("sql", 0, stuck);
        IntStream.range(0, 50)
                .mapToObj(i -> rig.locator.locate(CALLER))
                .toList()
                .forEach(Rig::await);
        assertThat(calls).hasValue(32);

        assertThat(results(rig.locate(CALLER), "source"))
                .containsExactly("not asked: it is still stuck in an earlier call");

        gate.release(1000);
        await().until(() -> rig.locate(CALLER).place().isPresent());
    }

    @Test
    void callsBeyondTheLimitSkipTheSourceAndThoseWaitingGoOnWhenItLeaves() {
        rig.lisAt(SLASH_24);
        rig.configure("source.timeout.millis", "60000", "max.lookups.per.address", "1");
        add("sql", 0, stuck);
        CompletionStage<Report> waiting = rig.locator.locate(CALLER);

        Report skipped = rig.locate(CALLER);
        rig.locator.removeLocationSource(stuck);

        assertThat(results(skipped, "source")).containsExactly("not asked: too many calls wait for it");
        assertThat(skipped.location()).isPresent();
        assertThat(results(Rig.await(waiting), "source")).containsExactly("was stopped");
    }

    @Test
    void sourceSeesThePhonesDetailsAndALisNeverDoes() {
        TestLis lis = rig.lisAt(SLASH_24);
        List<Target> seen = new CopyOnWriteArrayList<>();
        add("map", 0, (caller, inquiry) -> {
            seen.add(caller);
            return List.of();
        });

        rig.locate(withDetails(Rig.caller("64:ff9b::198.51.100.75")));

        assertThat(seen).containsExactly(withDetails(CALLER));
        assertThat(lis.requests().get(0).body())
                .contains("198.51.100.75")
                .doesNotContainIgnoringCase("02:00", "02-00", "fe-switch", "port7");
    }

    @Test
    void cachedLocationServesOnlyTheSameDetails() {
        rig.lisAt(SLASH_24);
        Target phone = withDetails(CALLER);
        MacAddress other = MacAddress.parse("02:00:00:00:00:09");
        for (Target moved : List.of(
                CALLER,
                phone.withMac(other),
                phone.withAccessPoint(other),
                phone.withSwitchPort(new Target.SwitchPort("s", "8")))) {
            rig.locate(phone);
            assertThat(rig.locate(phone).cached()).isTrue();
            assertThat(rig.locate(moved).cached()).isFalse();
        }
    }

    private static Target withDetails(Target caller) {
        return caller.withMac(MacAddress.parse("02:00:00:00:fe:01"))
                .withAccessPoint(MacAddress.parse("02:00:00:00:fe:02"))
                .withSwitchPort(new Target.SwitchPort("fe-switch", "port7"));
    }

    private void add(String name, int ranking, LocationSource source) {
        rig.locator.addLocationSource(source, Map.of("lis.source.name", name, "service.ranking", ranking));
    }

    private void addFallback(LocationSource source) {
        rig.locator.addLocationSource(
                source, Map.of("lis.source.name", "users", "lis.source.fallback", true, "service.ranking", 99));
    }

    private static LocationSource at(String city) {
        return (caller, inquiry) -> List.of(place(city));
    }

    private static Place place(String city) {
        return Place.builder(city)
                .civic(CivicElement.COUNTRY, "US")
                .civic(CivicElement.A3, city)
                .build();
    }

    private static Arguments miss(Step.Status status, String line, LocationSource source) {
        return arguments(status, line, source);
    }
}
