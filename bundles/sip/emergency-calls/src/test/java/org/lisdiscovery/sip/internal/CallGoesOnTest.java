package org.lisdiscovery.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.common.concurrent.Timeouts;

class CallGoesOnTest extends CallFixture {
    private static final String PATIENT = "max.wait.millis=30000";

    @Test
    void withoutALocator() {
        calls.unbindLocator(locator);

        assertUnlocated(amend(Role.PROXY, invite()), Outcome.NOT_TRIED, "no locator is running");
    }

    @Test
    void withTheLocatorThatComesBackBeforeTheDeadline() {
        configure(PATIENT);
        locator.deadline = Optional.of(Duration.ofSeconds(30));
        CompletableFuture<Report> interrupted = new CompletableFuture<>();
        locator.answer = target -> interrupted;
        CompletionStage<Amendment> underWay = calls.locate(invite(), Role.PROXY, PHONE);
        calls.unbindLocator(locator);
        interrupted.complete(Report.builder(PHONE, Outcome.NOT_TRIED).build());
        CompletionStage<Amendment> meanwhile = calls.locate(invite(), Role.PROXY, PHONE);

        FakeLocator restarted = new FakeLocator();
        restarted.finds(REFERENCE);
        calls.bindLocator(restarted);

        assertThat(List.of(await(underWay), await(meanwhile))).noneMatch(Amendment::isEmpty);
    }

    @Test
    void withTheLocatorThatReplacedAnother() {
        FakeLocator next = new FakeLocator();
        next.finds(REFERENCE);
        calls.bindLocator(next);
        calls.unbindLocator(locator);

        assertThat(amend(Role.PROXY, invite()).isEmpty()).isFalse();
        assertThat(next.located).containsExactly(PHONE);
    }

    @Test
    void withALocatorThatBreaksItsContract() {
        List<Function<Target, CompletionStage<Report>>> faults = List.of(
                target -> null,
                target -> CompletableFuture.completedFuture(null),
                target -> CompletableFuture.failedFuture(new IllegalStateException(LOCATION_URI)),
                target -> {
                    throw new NoClassDefFoundError(LOCATION_URI);
                });
        for (Function<Target, CompletionStage<Report>> fault : faults) {
            locator.answer = fault;
            assertUnlocated(amend(Role.PROXY, invite()), Outcome.NOT_TRIED, "the locator failed with");
        }
    }

    @Test
    void withALocatorThatNeverAnswers() {
        configure("max.wait.millis=50");
        locator.hangs();

        Amendment amendment = amend(Role.PROXY, invite());

        assertUnlocated(amendment, Outcome.TIMED_OUT, "no answer within 50 ms");
        assertThat(amendment.report().orElseThrow().elapsed()).isGreaterThanOrEqualTo(Duration.ofMillis(50));
    }

    @Test
    void butNotBeforeTheLocatorsOwnDeadline() {
        configure("max.wait.millis=50");
        locator.deadline = Optional.of(Duration.ofMillis(100));
        locator.hangs();

        assertUnlocated(amend(Role.PROXY, invite()), Outcome.TIMED_OUT, "no answer within 600 ms");
    }

    @Test
    void whenOurOwnCodeThrows() {
        try (EmergencyCallService broken = new EmergencyCallService(properties(), (Clock) null)) {
            broken.bindLocator(locator);

            assertUnlocated(await(broken.locate(invite(), Role.PROXY, PHONE)), Outcome.NOT_TRIED, "NullPointer");
        }
    }

    @Test
    void withoutAUsableConfiguration() {
        try (EmergencyCallService service = new EmergencyCallService(properties("trusted.hops=sbc"))) {
            service.bindLocator(locator);
            await(service.ready());
            service.registered(request("REGISTER", "sip:example.com", null, "Contact: <sip:a@b>"), PHONE);

            assertThat(service.isEmergency("tel:112")).isTrue();
            assertUnlocated(await(service.locate(invite(), Role.PROXY, PHONE)), Outcome.NOT_TRIED, "trusted.hops");
            assertThat(locator.located).isEmpty();
            assertThat(locator.discovered).isEmpty();

            service.configure(properties());
            assertThat(await(service.locate(invite(), Role.PROXY, PHONE)).isEmpty())
                    .isFalse();
        }
    }

    @Test
    void whenTheBundleIsReconfigured() {
        configure(PATIENT, "convey=value");
        CompletableFuture<Report> answer = new CompletableFuture<>();
        locator.answer = target -> answer;
        CompletionStage<Amendment> waiting = calls.locate(invite(), Role.PROXY, PHONE);

        configure("convey=reference");
        answer.complete(FakeLocator.report(PHONE, BOTH));

        assertThat(added(await(waiting))).startsWith("Geolocation: <cid:ID>");
    }

    @Test
    void whenTheBundleStops() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        EmergencyCallService service = new EmergencyCallService(properties(PATIENT));
        service.bindLocator(locator);
        locator.hangs();
        locator.ready = new CompletableFuture<>();
        List<CompletionStage<Amendment>> waiting = Stream.generate(() -> service.locate(invite(), Role.PROXY, PHONE))
                .limit(5)
                .toList();
        CompletionStage<Void> ready = service.ready();
        List<Thread> own = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !before.contains(thread) && thread.getName().startsWith("lis-sip"))
                .toList();

        service.close();

        waiting.forEach(call -> assertUnlocated(call.toCompletableFuture().getNow(null), Outcome.NOT_TRIED, "stopped"));
        assertUnlocated(await(service.locate(invite(), Role.PROXY, PHONE)), Outcome.NOT_TRIED, "stopped");
        await(ready);
        assertThat(own).hasSize(1);
        Awaitility.await().until(() -> !own.get(0).isAlive());
    }

    @Test
    void turnsAwayMoreWaitsThanItsLimit() {
        try (Timeouts timeouts = new Timeouts("SIP", 10_000)) {
            CompletableFuture<String> work = new CompletableFuture<>();
            for (int i = 0; i < 10_000; i++) {
                assertThat(timeouts.call(Duration.ofHours(1), () -> work).isDone())
                        .isFalse();
            }
            assertThat(timeouts.call(Duration.ofHours(1), () -> work)).isCompletedExceptionally();

            work.complete("done");
            assertThat(timeouts.call(Duration.ofHours(1), () -> work)).isCompletedWithValue("done");
        }
    }

    @Test
    void isReadyOnceALocatorHasComeAndIsReady() {
        try (EmergencyCallService service = new EmergencyCallService(properties(PATIENT))) {
            CompletableFuture<Void> ready = service.ready().toCompletableFuture();
            locator.ready = new CompletableFuture<>();
            service.bindLocator(locator);
            Awaitility.await().until(() -> locator.ready.getNumberOfDependents() > 0);
            assertThat(ready).isNotDone();

            locator.ready.complete(null);

            assertThat(ready).succeedsWithin(Duration.ofSeconds(20));
        }
    }

    @Test
    void isReadyInTheEndWithoutAWorkingLocator() {
        try (EmergencyCallService service = new EmergencyCallService(properties("max.wait.millis=50"))) {
            assertThat(service.ready()).succeedsWithin(Duration.ofSeconds(20));

            locator.ready = null;
            service.bindLocator(locator);
            assertThat(service.ready()).succeedsWithin(Duration.ofSeconds(20));
        }
    }

    private static void assertUnlocated(Amendment amendment, Outcome outcome, String reason) {
        Report report = amendment.report().orElseThrow();
        assertThat(amendment.isEmpty()).isTrue();
        assertThat(report.outcome()).isEqualTo(outcome);
        assertThat(report.steps().toString()).contains(reason).doesNotContain(LOCATION_URI);
    }
}
