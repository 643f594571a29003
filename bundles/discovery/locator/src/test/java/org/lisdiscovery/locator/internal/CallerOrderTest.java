package org.lisdiscovery.locator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;
import static org.lisdiscovery.locator.internal.Rig.CALLER;
import static org.lisdiscovery.locator.internal.Rig.FULL;
import static org.lisdiscovery.locator.internal.Rig.SLASH_16;
import static org.lisdiscovery.locator.internal.Rig.SLASH_24;
import static org.lisdiscovery.locator.internal.Rig.caller;
import static org.lisdiscovery.locator.internal.Rig.results;
import static org.lisdiscovery.locator.internal.Rig.summary;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestLis;

/** Which name and which LIS a caller's lookup ends up with. */
class CallerOrderTest {
    @AutoClose
    private final Rig rig = new Rig();

    @ParameterizedTest
    @CsvSource({
        "198.51.100.75, 75.100.51.198.in-addr.arpa.",
        "198.51.100.75, 100.51.198.in-addr.arpa.",
        "198.51.100.75, 51.198.in-addr.arpa.",
        "2001:db8:1:203::4, 4.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.3.0.2.0.1.0.0.0.8.b.d.0.1.0.0.2.ip6.arpa.",
        "2001:db8:1:203::4, 3.0.2.0.1.0.0.0.8.b.d.0.1.0.0.2.ip6.arpa.",
        "2001:db8:1:203::4, 2.0.1.0.0.0.8.b.d.0.1.0.0.2.ip6.arpa.",
        "2001:db8:1:203::4, 1.0.0.0.8.b.d.0.1.0.0.2.ip6.arpa.",
        "2001:db8:1:203::4, 8.b.d.0.1.0.0.2.ip6.arpa."
    })
    void recordAtEachPrefixLengthIsFound(String address, String name) {
        TestLis lis = rig.lisAt(name);

        Report report = rig.locate(caller(address));

        assertThat(summary(report)).contains(address);
        assertThat(report.lis().orElseThrow().uri()).isEqualTo(lis.uri());
        assertThat(report.lis().orElseThrow().domain()).contains(name);
        assertThat(report.lis().orElseThrow().source()).isEqualTo("given");
    }

    @Test
    void longerPrefixWinsEvenIfItsAnswerComesLast() {
        TestLis exception = rig.lisAt(FULL);
        TestLis general = rig.lisAt(SLASH_24);
        rig.dns.delay(FULL, Duration.ofMillis(200));

        assertThat(rig.locate(CALLER).lis().orElseThrow().uri()).isEqualTo(exception.uri());
        assertThat(general.requestCount()).isZero();
    }

    @Test
    void slowLisOfALongerPrefixStillWinsWithinTheDeadline() {
        rig.configure("deadline.millis", "3000");
        TestLis exception = rig.lisAt(FULL).reply(LisReply.location().after(Duration.ofMillis(1700)));
        TestLis general = rig.lisAt(SLASH_24);

        assertThat(rig.locate(CALLER).lis().orElseThrow().uri()).isEqualTo(exception.uri());
        assertThat(general.requestCount())
                .as("asked in case the first never answers")
                .isOne();
    }

    @Test
    void hangingLisOfALongerPrefixGivesWayAtTheDeadline() {
        rig.configure("deadline.millis", "2000");
        rig.lisAt(FULL).reply(LisReply.hang());
        TestLis general = rig.lisAt(SLASH_24);

        Report report = rig.locate(CALLER);

        assertThat(report.lis().orElseThrow().uri()).isEqualTo(general.uri());
        assertThat(results(report, "held")).startsWith("no answer");
    }

    @Test
    void silentLongerNameIsPassedOverAndTheResultKeptOnlyBriefly() {
        rig.configure("deadline.millis", "2000");
        TestLis lis = rig.lisAt(SLASH_16);
        rig.dns.behave(FULL, TestDns.Behaviour.SILENT).behave(SLASH_24, TestDns.Behaviour.SILENT);

        Report report = rig.locate(CALLER);

        assertThat(report.outcome()).isEqualTo(Outcome.LOCATED);
        assertThat(results(report, "naptr")).startsWith("no answer", "no answer");
        assertThat(results(report, "deadline"))
                .as("the silent names left time to spare")
                .isEmpty();
        rig.dns.behave(FULL, TestDns.Behaviour.NORMAL).behave(SLASH_24, TestDns.Behaviour.NORMAL);
        rig.pass(Duration.ofSeconds(6));
        assertThat(rig.locate(CALLER).cached()).isFalse();
        assertThat(lis.requestCount()).isEqualTo(2);
    }

    @Test
    void failingLisIsFollowedByTheOtherRecordOfItsName() {
        rig.lisAt(SLASH_24, 10).reply(LisReply.status(500));
        TestLis backup = rig.lisAt(SLASH_24, 20);
        TestLis shorter = rig.lisAt(SLASH_16);

        assertThat(rig.locate(CALLER).lis().orElseThrow().uri()).isEqualTo(backup.uri());
        assertThat(shorter.requestCount()).isZero();
    }

    @Test
    void hangingLisLeavesItsBackupHalfOfTheDeadline() {
        rig.configure("deadline.millis", "2000");
        rig.lisAt(SLASH_24, 10).reply(LisReply.hang());
        TestLis backup = rig.lisAt(SLASH_24, 20);

        Report report = rig.locate(CALLER);

        assertThat(report.lis().orElseThrow().uri()).isEqualTo(backup.uri());
        assertThat(results(report, "deadline")).isEmpty();
    }

    @Test
    void notLocatableSkipsTheOtherRecordsOfThatNameAndIsRememberedForThatCallerOnly() {
        TestLis disowning = rig.lisAt(SLASH_24, 10).reply(LisReply.error("notLocatable"));
        TestLis sibling = rig.lisAt(SLASH_24, 20);
        TestLis shorter = rig.lisAt(SLASH_16);

        assertThat(rig.locate(CALLER).lis().orElseThrow().uri()).isEqualTo(shorter.uri());
        rig.pass(Duration.ofSeconds(31));
        rig.locate(CALLER);
        assertThat(disowning.requestCount()).isOne();
        rig.locate(caller("198.51.100.76"));
        assertThat(disowning.requestCount()).isEqualTo(2);
        assertThat(sibling.requestCount()).isZero();
    }

    @Test
    void anyOtherHeldErrorVerifiesTheLisAndEndsDiscovery() {
        TestLis lis = rig.lisAt(SLASH_24).reply(LisReply.error("locationUnknown"));
        TestLis shorter = rig.lisAt(SLASH_16);

        Report report = rig.locate(CALLER);

        assertThat(report.outcome()).isEqualTo(Outcome.NO_LOCATION);
        assertThat(report.lis().orElseThrow().uri()).isEqualTo(lis.uri());
        assertThat(shorter.requestCount()).isZero();
    }

    @Test
    void slowHeldErrorEndsDiscoveryJustAsAQuickOneDoes() {
        rig.configure("deadline.millis", "3000");
        rig.lisAt(FULL).reply(LisReply.error("locationUnknown").after(Duration.ofMillis(1700)));
        rig.lisAt(SLASH_24);

        assertThat(rig.locate(CALLER).outcome()).isEqualTo(Outcome.NO_LOCATION);
    }

    @Test
    void callThatJoinsAPatientLookupIsNotHeldUpByItsSilentName() {
        rig.configure("deadline.millis", "2000");
        rig.lisAt(SLASH_24);
        rig.dns.behave(FULL, TestDns.Behaviour.SILENT);
        rig.locator.locate(CALLER, Rig.AMPLE);

        assertThat(rig.locate(CALLER).outcome()).isEqualTo(Outcome.LOCATED);
    }

    @Test
    void answerWithoutTheEchoIsNotTheCallersLocation() {
        rig.lisAt(SLASH_24).reply(LisReply.location().withoutEcho());

        Report report = rig.locate(CALLER);

        assertThat(report.outcome()).isEqualTo(Outcome.NO_LOCATION);
        assertThat(report.location()).isEmpty();
    }

    @Test
    void lisThatSeveralNamesShareIsAskedOnce() {
        TestLis lis = rig.lisAt(SLASH_24).reply(LisReply.status(500));
        rig.dns.publishLis(SLASH_16, lis.uri().toString());

        assertThat(results(rig.locate(CALLER), "held")).endsWith("already asked");
        assertThat(lis.requestCount()).isOne();
    }

    @Test
    void oneLookupMakesABoundedNumberOfRequests() {
        TestLis lis = rig.lisAt(SLASH_16).reply(LisReply.status(500));
        IntStream.range(0, 7).forEach(i -> {
            rig.dns.publishLis(FULL, lis.uri() + "?a" + i);
            rig.dns.publishLis(SLASH_24, lis.uri() + "?b" + i);
        });

        assertThat(results(rig.locate(CALLER), "held")).contains("not asked: one lookup makes at most 12 requests");
        assertThat(lis.requestCount()).isEqualTo(12);
    }

    @Test
    void oneLookupHoldsNoMoreThanTwoConnections() {
        TestLis lis = rig.lisAt(SLASH_16).reply(LisReply.hang());
        IntStream.range(0, 4).forEach(i -> rig.dns.publishLis(SLASH_16, lis.uri() + "?" + i));
        rig.configure("deadline.millis", "100");
        rig.locate(CALLER);
        await().until(() -> lis.requestCount() == 2);

        Report later = Rig.await(rig.locator.locate(CALLER, Duration.ofMillis(400)));

        assertThat(results(later, "held")).containsExactly("no answer", "no answer");
    }

    @Test
    void discoverSendsNoHeldRequest() {
        TestLis lis = rig.lisAt(SLASH_24);

        Report report = Rig.await(rig.locator.discover(CALLER, Rig.AMPLE));

        assertThat(report.outcome()).isEqualTo(Outcome.FOUND);
        assertThat(report.lis().orElseThrow().uri()).isEqualTo(lis.uri());
        assertThat(report.steps())
                .extracting(Step::subject, Step::status)
                .containsExactly(
                        tuple(FULL, Step.Status.ABSENT),
                        tuple(SLASH_24, Step.Status.OK),
                        tuple(SLASH_16, Step.Status.SKIPPED));
        assertThat(lis.requestCount()).isZero();
    }

    @Test
    void adviceTellsAMissingRecordFromABrokenResolver() {
        assertThat(rig.locate(CALLER).advice().orElseThrow()).contains("NAPTR record at " + SLASH_24);

        rig.dns.behave(TestDns.Behaviour.SERVFAIL);
        assertThat(rig.locate(caller("203.0.113.9")).advice().orElseThrow()).contains("--dns");
    }

    @Test
    void adviceSaysWhichLisFailedAndHow() {
        TestLis lis = rig.lisAt(FULL).reply(LisReply.status(503));
        assertThat(rig.locate(CALLER).advice().orElseThrow()).contains(lis.uri().toString(), "503");

        TestLis other = rig.lisAt("113.0.203.in-addr.arpa.").reply(LisReply.error("notLocatable"));
        assertThat(rig.locate(caller("203.0.113.9")).advice().orElseThrow())
                .contains(other.uri().toString(), "notLocatable");
    }

    @Test
    void unlocatedPrivateCallerIsPointedToTheSiteSetting() {
        assertThat(rig.locate(caller("192.168.1.23")).advice().orElseThrow())
                .contains("--site 192.168.1.0/24", "site.networks");
    }

    @Test
    void privateNamesCanBeKeptOutOfTheDns() {
        rig.configure("private.names", "false");

        assertThat(results(rig.locate(caller("10.1.2.3")), "address"))
                .containsExactly("a private address, and private.names is off");
        assertThat(rig.dns.queries()).isEmpty();
    }
}
