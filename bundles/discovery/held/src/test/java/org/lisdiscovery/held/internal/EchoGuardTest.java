package org.lisdiscovery.held.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.held.HeldAnswer;
import org.lisdiscovery.held.HeldAnswer.Status;
import org.lisdiscovery.held.HeldQuery;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.LisRequest;

/** A LIS whose echo is waived. Its callers live in Elm; Oak is the place that it may give to anybody. */
class EchoGuardTest extends HeldFixture {
    private static final LisReply UNKNOWN = LisReply.error("locationUnknown");
    private static final LisReply REFERENCE = response("<locationUriSet expires='2999-01-01T00:00:00Z'>"
            + "<locationURI>https://lis.example/loc/1</locationURI></locationUriSet>");

    @BeforeEach
    void waive() {
        know("echo", "waived", "caller.identity.asserted", "true");
    }

    static Stream<LisReply> otherTreatments() {
        return Stream.of(UNKNOWN, LisReply.error("notLocatable"), LisReply.status(404), response(""), at("Oak"));
    }

    @ParameterizedTest
    @MethodSource("otherTreatments")
    void aLisThatTellsCallersApartIsBelieved(LisReply toStrangers) {
        answer(at("Elm"), toStrangers);

        HeldAnswer answer = ask(CALLER);

        assertThat(summary(answer)).contains("Elm");
        assertThat(results(answer, Step.Status.WARNING)).anyMatch(text -> text.contains("lis-a.cfg waives"));
    }

    static Stream<LisReply> doubtfulProbes() {
        return Stream.of(
                at("Elm"),
                REFERENCE,
                LisReply.location(),
                LisReply.error("generalLisError"),
                LisReply.error("timeout"),
                LisReply.status(429),
                LisReply.status(503),
                LisReply.garbage(),
                LisReply.disconnect());
    }

    @ParameterizedTest
    @MethodSource("doubtfulProbes")
    void anyDoubtDiscardsTheAnswerAndIsNotRemembered(LisReply toStrangers) {
        answer(at("Elm"), toStrangers);
        HeldAnswer answer = ask(CALLER);

        assertThat(answer.status()).isEqualTo(Status.NOT_THE_TARGET);
        assertThat(last(answer).result()).contains("made-up address");
        assertThat(answer.advice().orElseThrow()).contains("org.lisdiscovery.lis-a.cfg");
        answer(at("Elm"), UNKNOWN);
        assertThat(ask(CALLER).status()).isEqualTo(Status.LOCATED);
    }

    @Test
    void aProbeThatIsTooLargeToReadAgainDiscardsTheAnswer() {
        // Each quotation mark is written again as six characters.
        answer(at("Elm"), response(PIDF.replace("id=\"a\"", "id='" + "\"".repeat(200_000) + "'")));

        assertThat(last(ask(CALLER)).result()).endsWith("no place to compare");
    }

    @Test
    void theSamePlaceIsRecognisedInAnotherDocument() {
        AtomicInteger serial = new AtomicInteger();
        lis.reply(request -> response(PIDF.replace("id=\"a\"", "id=\"a" + serial.incrementAndGet() + "\"")));

        assertThat(last(ask(CALLER)).result()).endsWith("the same place for a made-up address");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 1000})
    void aLisThatIgnoresTheIdentityAndVariesItsAnswerIsNeverBelieved(int places) {
        AtomicInteger serial = new AtomicInteger();
        lis.reply(request -> at("Oak " + serial.incrementAndGet() % places));

        for (int i = 0; i < 5; i++) {
            assertThat(ask(CALLER).status()).isEqualTo(Status.NOT_THE_TARGET);
        }
    }

    @Test
    void aLisThatKnewNobodyAndNowLocatesEverybodyIsNotBelieved() {
        lis.reply(UNKNOWN);
        assertThat(ask(CALLER).status()).isEqualTo(Status.NO_LOCATION);
        lis.reply(at("Oak"));

        assertThat(ask(CALLER).status()).isEqualTo(Status.NOT_THE_TARGET);
    }

    @Test
    void locationUrisAloneCountOnlyIfStrangersGetNone() {
        answer(REFERENCE, at("Oak"));
        assertThat(last(ask(CALLER)).result()).endsWith("no place to compare");

        answer(REFERENCE, UNKNOWN);
        assertThat(ask(CALLER).status()).isEqualTo(Status.LOCATED);
    }

    @Test
    void anAnswerWaitsForItsProbe() {
        answer(at("Elm"), LisReply.hang());
        CompletableFuture<HeldAnswer> answer =
                held.request(new HeldQuery(lis.uri(), CALLER, LOCAL, Optional.empty()), ample());

        await().during(Duration.ofMillis(100)).until(() -> lis.requestCount() == 2 && !answer.isDone());
        lis.reply(LisReply.disconnect()).dropConnections();

        assertThat(answer.join().location()).isEmpty();
    }

    @Test
    void aProofSparesProbesOnlyBriefly() {
        Instant start = Instant.now();
        now = start;
        answer(at("Elm"), UNKNOWN);
        for (int i = 0; i < 3; i++) {
            assertThat(ask(CALLER).status()).isEqualTo(Status.LOCATED);
        }
        assertThat(lis.requestCount()).isEqualTo(4);

        lis.reply(at("Oak"));
        now = start.plus(EchoGuard.PROOF_LIFETIME);

        assertThat(ask(CALLER).status()).isEqualTo(Status.NOT_THE_TARGET);
    }

    @Test
    void theFallbackPlaceIsNeverACallersEvenUnderAProof() {
        now = Instant.now();
        answer(at("Elm"), at("Oak"));
        assertThat(ask(CALLER).status()).isEqualTo(Status.LOCATED);

        assertThat(ask(caller("192.0.2.76", Transport.UDP)).status()).isEqualTo(Status.NOT_THE_TARGET);
    }

    @Test
    void anEchoStillDecidesAndThisHostNeedsNoProbe() {
        ask(Target.thisHost());
        assertThat(lis.requestCount()).isOne();

        answer(LisReply.location(), LisReply.hang());
        assertThat(ask(CALLER).status()).isEqualTo(Status.LOCATED);

        answer(response(PIDF + "<device xmlns='" + HELD + ":id'><ip v='4'>192.0.2.9</ip></device>"), UNKNOWN);
        assertThat(last(ask(CALLER)).result()).endsWith("another address");
    }

    @Test
    void theMadeUpCallerHasIdentifiersOfTheSameKindsAndNoneOfTheRealOnes() {
        lis.reply(at("Oak"));

        ask(caller("2001:db8::75", Transport.TCP).withUser(new Target.User("sip:ann@voice.example", true)));

        assertThat(lis.requests())
                .extracting(LisRequest::body)
                .filteredOn(body -> !body.contains("ann@") && !body.contains("::75"))
                .singleElement()
                .asString()
                .contains("<ip v=\"6\">", "<tcpport>", "<uri>sip:");
    }

    private void answer(LisReply toCaller, LisReply toStrangers) {
        lis.reply(request -> request.body().contains(">192.0.2.75<") ? toCaller : toStrangers);
    }

    private static LisReply at(String road) {
        return response(PIDF.replace("Elm", road));
    }
}
