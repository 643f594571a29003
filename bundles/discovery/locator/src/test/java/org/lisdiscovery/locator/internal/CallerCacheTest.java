package org.lisdiscovery.locator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.lisdiscovery.locator.internal.Rig.CALLER;
import static org.lisdiscovery.locator.internal.Rig.SLASH_24;
import static org.lisdiscovery.locator.internal.Rig.caller;
import static org.lisdiscovery.locator.internal.Rig.results;

import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestLis;

/** Deadlines, the cache and the limits, for callers. */
class CallerCacheTest {
    @AutoClose
    private final Rig rig = new Rig();

    private final TestLis lis = rig.lisAt(SLASH_24);

    @Test
    void freshLocationIsUsedWithoutAskingAndWithoutItsRoute() {
        lis.route(URI.create("sip:psap@psap.example"));
        Report first = rig.locate(CALLER);

        Report second = rig.locate(CALLER);

        assertThat(first.route()).isPresent();
        assertThat(second.route()).isEmpty();
        assertThat(second.cached()).isTrue();
        assertThat(second.location()).isEqualTo(first.location());
        assertThat(lis.requestCount()).isOne();
    }

    @Test
    void subscribersBehindOneAddressDoNotShareALocation() {
        rig.locate(from(5060, Transport.UDP));

        assertThat(rig.locate(from(5062, Transport.UDP)).cached()).isFalse();
        assertThat(rig.locate(from(5060, Transport.TCP)).cached()).isFalse();
        assertThat(rig.locate(from(5060, Transport.UDP)).cached()).isTrue();
    }

    @Test
    void olderLocationStandsInWhenTheRefreshIsSlow() {
        rig.locate(CALLER);
        rig.pass(Duration.ofSeconds(31));
        lis.reply(LisReply.hang());

        Report report = rig.locate(CALLER);

        assertThat(report.cached()).isTrue();
        assertThat(results(report, "cache")).singleElement().asString().endsWith("as the refresh brought none");
        await().until(() -> lis.requestCount() == 2);
    }

    @Test
    void timeSpentInQueuesCountsAgainstBothDeadlines() {
        rig.configure("deadline.millis", "60000", "refresh.deadline.millis", "60000", "lis.timeout.millis", "60000");
        rig.locate(CALLER);
        rig.pass(Duration.ofSeconds(31));
        lis.reply(LisReply.hang());
        Duration nearlyAll = Duration.ofMillis(59_950);

        Report known = Rig.await(rig.locator.locateAfter(CALLER, nearlyAll));
        Report unknown = Rig.await(rig.locator.locateAfter(from(5062, Transport.UDP), nearlyAll));

        assertThat(known.cached()).isTrue();
        assertThat(unknown.outcome()).isEqualTo(Outcome.TIMED_OUT);
        assertThat(results(unknown, "queue")).singleElement().asString().contains("59950 ms");
        assertThat(unknown.advice().orElseThrow()).contains("overloaded");
    }

    @Test
    void nothingIsKeptBeyondTheCacheTime() {
        rig.locate(CALLER);
        rig.pass(Duration.ofSeconds(61));
        lis.reply(LisReply.status(500));

        assertThat(rig.locate(CALLER).location()).isEmpty();
    }

    @Test
    void nothingIsKeptBeyondItsRetentionTime() {
        lis.reply(LisReply.location().valueOnly().retainedFor(Duration.ofSeconds(10)));
        rig.locate(CALLER);
        rig.pass(Duration.ofSeconds(11));

        assertThat(rig.locate(CALLER).cached()).isFalse();
    }

    @Test
    void nothingIsTrustedAfterTheClockWasSetBack() {
        rig.locate(CALLER);
        rig.pass(Duration.ofHours(-1));

        assertThat(rig.locate(CALLER).cached()).isFalse();
    }

    @Test
    void disownedLocationDoesNotStandIn() {
        rig.configure("refresh.deadline.millis", "20000");
        rig.locate(CALLER);
        rig.pass(Duration.ofSeconds(31));
        lis.reply(LisReply.error("notLocatable"));

        assertThat(rig.locate(CALLER).location()).isEmpty();
    }

    @Test
    void lookupThatMissesItsDeadlineStillFillsTheCache() {
        rig.configure("deadline.millis", "50");
        lis.reply(LisReply.location().after(Duration.ofMillis(600)));

        assertThat(rig.locate(CALLER).outcome()).isEqualTo(Outcome.TIMED_OUT);
        await().until(() -> rig.locate(CALLER).cached());
        assertThat(lis.requestCount()).isOne();
    }

    @Test
    void concurrentLookupsOfOneCallerShareOneRequest() {
        assertThat(fiveAtOnce()).allMatch(report -> report.location().isPresent());
        assertThat(lis.requestCount()).isOne();
    }

    @Test
    void withoutACacheEveryCallAsks() {
        rig.configure("cache.seconds", "0");

        fiveAtOnce();
        rig.locate(CALLER);

        assertThat(lis.requestCount()).isEqualTo(6);
    }

    @Test
    void pastALimitThereIsNoLookupUntilAPlaceIsFree() {
        rig.configure("max.lookups", "2", "max.lookups.per.address", "1");
        lis.reply(LisReply.hang());
        rig.locator.locate(from(1, Transport.UDP));

        assertThat(rig.locate(from(2, Transport.UDP)).advice().orElseThrow()).contains("max.lookups.per.address");
        rig.locator.locate(caller("198.51.100.2"));
        Report refused = rig.locate(caller("198.51.100.3"));
        assertThat(refused.outcome()).isEqualTo(Outcome.NOT_TRIED);
        assertThat(results(refused, "limit")).containsExactly("no lookup: 2 lookups are under way");

        await().until(() -> lis.requestCount() == 2);
        lis.reply(LisReply.location()).dropConnections();
        await().until(() -> rig.locate(from(2, Transport.UDP)).location().isPresent());
    }

    @Test
    void lisThatFailsForManyIsSkippedForAWhileAndThenTriedAgain() {
        lis.reply(LisReply.status(500));
        IntStream.rangeClosed(1, 5).forEach(i -> rig.locate(caller("198.51.100." + i)));
        lis.reply(LisReply.location());

        assertThat(results(rig.locate(CALLER), "held"))
                .singleElement()
                .asString()
                .contains("keeps failing");
        rig.pass(Duration.ofSeconds(6));
        assertThat(rig.locate(CALLER).location()).isPresent();
        assertThat(rig.locate(caller("198.51.100.1")).location()).isPresent();
    }

    @Test
    void oneCallerCannotHaveALisSkippedForTheOthers() {
        lis.reply(LisReply.status(500));
        IntStream.rangeClosed(1, 10).forEach(port -> rig.locate(from(port, Transport.UDP)));
        lis.reply(LisReply.location());

        assertThat(rig.locate(caller("198.51.100.1")).location()).isPresent();
    }

    @Test
    void neitherOneIpv6NetworkNorRefusalsHaveALisSkipped() {
        rig.dns.publishLis("8.b.d.0.1.0.0.2.ip6.arpa.", lis.uri().toString());
        lis.reply(LisReply.status(500));
        IntStream.rangeClosed(1, 6).forEach(i -> rig.locate(caller("2001:db8:0:" + i + "::1")));
        lis.reply(LisReply.status(403));
        IntStream.rangeClosed(1, 6).forEach(i -> rig.locate(caller("198.51.100." + i)));

        assertThat(lis.requestCount()).isEqualTo(12);
    }

    @Test
    void stoppingTheLocatorAnswersThoseWhoWait() {
        lis.reply(LisReply.hang());
        CompletionStage<Report> waiting = rig.locator.locate(CALLER);

        rig.locator.close();

        assertThat(results(Rig.await(waiting), "deadline")).containsExactly("the locator was stopped");
        assertThat(Rig.await(rig.locator.locate(caller("198.51.100.1"))).location())
                .isEmpty();
    }

    @Test
    void badSettingIsRefusedByKeyAndChangesNothing() {
        rig.configure("static.lis", "https://user:secret@lis.example/");

        assertThat(rig.locator.configuration().refusal().orElseThrow())
                .startsWith("static.lis: ")
                .doesNotContain("secret");
        assertThat(rig.locate(CALLER).location()).isPresent();
    }

    @Test
    void commentAfterTheSourcesIsNotTakenForMoreOfThem() {
        rig.configure("sources", "stun # not upnp");

        assertThat(rig.locator.configuration().refusal()).isEmpty();
        assertThat(rig.locator.configuration().warnings())
                .singleElement()
                .asString()
                .contains("sources", "comment");
    }

    private List<Report> fiveAtOnce() {
        lis.reply(LisReply.location().after(Duration.ofMillis(200)));
        List<CompletionStage<Report>> calls =
                IntStream.range(0, 5).mapToObj(i -> rig.locator.locate(CALLER)).toList();
        return calls.stream().map(Rig::await).toList();
    }

    private static Target from(int port, Transport transport) {
        return Target.caller(new InetSocketAddress(CALLER.address().orElseThrow(), port), transport);
    }
}
