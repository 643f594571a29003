package org.lisdiscovery.sip.proxy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

/** An emergency call goes to the other hops with its location, and then to each with less. */
class RetryTest extends OnTheWire {
    private static final String NONCE = "Digest realm=\"example.com\", nonce=\"%s\"";

    private final TestPsap second = closing(TestPsap.start());
    private final String both = psap.uri() + ", " + second.uri();

    @BeforeEach
    void conveyByValue() {
        calls.configure(Map.of("convey", "value"));
    }

    @ParameterizedTest
    @ValueSource(ints = {404, 408, 415, 500, 502, 503, 504, 606})
    void theOtherHopGetsTheLocationBeforeThisOneGetsLess(int status) {
        configure("next.hops", both);
        psap.answer(request -> request.method().equals("INVITE") ? status : 200);

        TestCall call = phone().invite(SOS).send();

        assertThat(call.complete().status()).isEqualTo(200);
        assertThat(forms(psap)).containsExactly("value");
        assertThat(forms(second)).containsExactly("value");
    }

    @Test
    void everyHopIsOfferedEveryFormAndTheCallerGetsARefusalOfItsOwnRequest() {
        configure("next.hops", both);
        psap.answer(request -> form(request).equals("none") ? 500 : 488);
        second.answer(request -> form(request).equals("none") ? 404 : 415);

        String log = logOf(() -> assertThat(phone().call(SOS).status()).isEqualTo(404));

        assertThat(List.of(forms(psap), forms(second))).containsOnly(List.of("value", "reference", "none"));
        assertThat(log).contains(text(psap.address()) + ": answered 488", "sent again by reference only");
    }

    @Test
    void aHopThatHasRungIsNotOfferedLessButTheNextGetsTheCall() {
        configure("next.hops", both);
        psap.ring();
        second.refuse(500);
        TestCall call = phone().invite(SOS).send();
        call.awaitStatus(180);

        psap.respond(psap.awaitRequest("INVITE"), 480);

        assertThat(call.awaitFinal().status()).isEqualTo(480);
        assertThat(forms(psap)).containsExactly("value");
        assertThat(forms(second)).containsExactly("value", "reference", "none");
    }

    @ParameterizedTest
    @ValueSource(ints = {302, 407, 486, 603})
    void aBackupsLastWordDoesNotEndACallThatTheFirstHopWouldAnswer(int status) {
        configure("next.hops", both);
        psap.answer(request -> form(request).equals("value") ? 415 : 200);
        second.refuse(status);

        assertThat(phone().call(SOS).status()).isEqualTo(200);
    }

    @Test
    void aBackupsChallengeWaitsForAHopThatSaidTryingButNotForEver() {
        configure("next.hops", both, "trying.millis", "100");
        psap.refuse(100);
        second.refuse(407);

        assertThat(phone().call(SOS).status()).isEqualTo(407);

        psap.awaitRequest("CANCEL");
    }

    @Test
    void aHopThatTellsRequestsApartByTheirUriIsNotWaitedFor() {
        configure();
        Map<String, String> firstBranch = new ConcurrentHashMap<>();
        psap.answer(request -> {
            String branch = branches(List.of(request)).get(0);
            boolean merged = !firstBranch
                    .computeIfAbsent(request.requestUri(), uri -> branch)
                    .equals(branch);
            return merged ? 482 : form(request).equals("none") ? 200 : 500;
        });

        assertThat(phone().invite("sip:911@example.com").send().awaitFinal().status())
                .isEqualTo(200);

        assertThat(forms(psap)).containsExactly("value", "reference", "reference", "none", "none");
    }

    @Test
    void aSilentHopThatIsNotTheLastIsOfferedLess() {
        configure("next.hops", both, "failover.millis", "100");
        psap.answer(request -> form(request).equals("none") ? 200 : TestPsap.SILENCE);
        second.staySilent();

        assertThat(phone().call(SOS).status()).isEqualTo(200);
        assertThat(forms(psap)).containsExactlyInAnyOrder("value", "reference", "none");
    }

    @Test
    void aHopThatOnlySaysTryingIsLeftAndCancelled() {
        configure("next.hops", both, "trying.millis", "100");
        psap.refuse(100);

        assertThat(phone().call(SOS).status()).isEqualTo(200);

        assertThat(forms(second)).containsExactly("value");
        psap.awaitRequest("CANCEL");
    }

    @ParameterizedTest
    @ValueSource(ints = {TestPsap.SILENCE, 100, 180})
    void aClosedConnectionLeadsToTheNextHop(int lastWord) {
        configure("next.hops", psap.uri() + ";transport=tcp " + second.uri(), "trying.millis", "30000");
        psap.staySilent();
        TestCall call = phone().invite(SOS).send();
        TestSipMessage invite = psap.awaitRequest("INVITE");
        if (lastWord != TestPsap.SILENCE) {
            psap.respond(invite, lastWord);
        }

        psap.close();

        assertThat(call.awaitFinal().status()).isEqualTo(200);
        assertThat(forms(second)).containsExactly("value");
    }

    @Test
    void aHopThatDiesWhileItRingsIsLeftOnceItsProbesGoUnanswered() {
        configure("next.hops", both, "trying.millis", "100");
        psap.ring();
        TestCall call = phone().invite(SOS).send();
        eventually(() -> psap.requests("OPTIONS").size() >= 2);

        psap.close();

        assertThat(call.awaitFinal().status()).isEqualTo(200);
    }

    @Test
    void timerCCancelsACallOnlyAtAHopThatShowsNoSignOfLife() {
        configure("timer.c.seconds", "1", "trying.millis", "1000");
        psap.ring();
        TestCall call = phone().invite(SOS).send();
        eventually(() -> psap.requests("OPTIONS").size() >= 2);
        assertThat(psap.requests("CANCEL")).isEmpty();

        psap.staySilent();

        assertThat(call.awaitFinal().status()).isEqualTo(408);
        psap.awaitRequest("CANCEL");
    }

    @ParameterizedTest
    @ValueSource(ints = {407, 403})
    void aHopThatCountsNoncesAndRefusesOurBodyStillGetsTheCall(int answerToReplay) {
        configure();
        Set<String> used = ConcurrentHashMap.newKeySet();
        Map<String, Integer> byBranch = new ConcurrentHashMap<>();
        psap.answer(request -> !request.method().equals("INVITE")
                ? 200
                : challengeOr(
                        psap,
                        request,
                        byBranch.computeIfAbsent(
                                branches(List.of(request)).get(0),
                                branch -> request.header("Proxy-Authorization")
                                        .map(credentials -> !used.add(credentials)
                                                ? answerToReplay
                                                : form(request).equals("value") ? 415 : 200)
                                        .orElse(407))));
        TestPhone phone = phone();

        TestSipMessage first = answering(phone, 1, null);
        TestSipMessage second = answering(phone, 2, first);
        TestSipMessage third = answering(phone, 3, second);

        assertThat(first.header("Proxy-Authenticate").orElseThrow()).doesNotContain("stale");
        assertThat(second.header("Proxy-Authenticate").orElseThrow()).endsWith(", stale=true");
        assertThat(third.status()).isEqualTo(200);
        assertThat(forms(psap)).endsWith("reference");
    }

    @Test
    void credentialsThatOurChangeSpoilsAreSentAgainWithLess() {
        configure();
        psap.answer(request -> challengeOr(
                psap,
                request,
                request.header("Proxy-Authorization").isPresent()
                                && !form(request).equals("value")
                        ? 200
                        : 407));
        TestPhone phone = phone();

        assertThat(answering(phone, 2, answering(phone, 1, null)).status()).isEqualTo(200);
    }

    @Test
    void aChallengesAnswerGoesToTheHopThatChallenged() {
        configure("next.hops", both);
        psap.refuse(500);
        second.answer(request -> challengeOr(
                second, request, request.header("Proxy-Authorization").isPresent() ? 200 : 407));
        TestPhone phone = phone();

        assertThat(answering(phone, 2, answering(phone, 1, null)).status()).isEqualTo(200);

        assertThat(forms(psap)).containsExactly("value", "reference", "none");
        assertThat(forms(second)).containsExactly("value", "value");
    }

    @Test
    void one503DoesNotMarkAHopDownButA503ToItsProbeDoes() {
        configure("next.hops", both);
        psap.answer(request -> request.method().equals("MESSAGE") ? 503 : 200);
        TestPhone phone = phone();
        phone.request("MESSAGE", BOB).send().awaitFinal();
        psap.awaitRequest("OPTIONS");

        phone.call(SOS);
        assertThat(second.requests()).isEmpty();

        psap.refuse(503);
        eventually(() -> phone.request("MESSAGE", BOB).send().awaitFinal().status() == 200);
    }

    /** Sends the call's next INVITE, with credentials for a challenge. */
    private static TestSipMessage answering(TestPhone phone, int sequence, TestSipMessage challenge) {
        TestCall.Builder invite = numbered(phone.invite(SOS), "challenged", sequence + " INVITE");
        if (challenge != null) {
            invite.header(
                    "Proxy-Authorization",
                    challenge.header("Proxy-Authenticate").orElseThrow().replace(", stale=true", ""));
        }
        return invite.send().awaitFinal();
    }

    private static int challengeOr(TestPsap hop, TestSipMessage request, int status) {
        if (status != 407) {
            return status;
        }
        hop.respond(
                request,
                407,
                Map.of(
                        "Proxy-Authenticate",
                        NONCE.formatted(branches(List.of(request)).get(0))));
        return TestPsap.SILENCE;
    }

    static String form(TestSipMessage request) {
        return request.header("Geolocation")
                .map(value -> value.contains("cid:") ? "value" : "reference")
                .orElse("none");
    }

    /** Returns the form of each INVITE that a hop got, without retransmissions. */
    private static List<String> forms(TestPsap hop) {
        Map<String, String> byBranch = new LinkedHashMap<>();
        hop.requests("INVITE")
                .forEach(invite -> byBranch.put(branches(List.of(invite)).get(0), form(invite)));
        return List.copyOf(byBranch.values());
    }
}
