package org.lisdiscovery.sip.proxy.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.api.sip.EmergencyCall;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestSipMessage;

class EmergencyTest extends OnTheWire {
    @ParameterizedTest
    @ValueSource(strings = {SOS, "urn:service:sos.fire", "sip:911@example.com;user=dialstring", "tel:112"})
    void theCallArrivesWithItsCallersLocation(String uri) {
        configure();
        TestPhone phone = phone();

        assertThat(phone.call(uri).status()).isEqualTo(200);

        TestSipMessage invite = psap.awaitRequest("INVITE");
        assertThat(invite.requestUri()).isEqualTo(uri);
        assertThat(invite.header("To")).contains("<" + uri + ">");
        assertThat(invite.values("Geolocation")).containsExactly(reference(phone));
        assertThat(psap.requests()).map(TestSipMessage::method).containsSubsequence("INVITE", "ACK", "BYE");
    }

    @Test
    void theCallerIsThePacketsSourceWhateverItsViaSays() {
        configure();
        TestPhone udp = closing(TestPhone.udp("127.1.2.3", address));
        TestPhone tcp = closing(TestPhone.tcp("127.1.2.4", address));

        for (TestPhone phone : List.of(udp, tcp)) {
            TestCall call = phone.invite(SOS)
                    .without("Via")
                    .header(
                            "Via",
                            "SIP/2.0/UDP 127.9.9.9:9;received=127.9.9.9;rport=9;RECEIVED = 127.9.9.9;branch=z9hG4bK1")
                    .send();
            assertThat(call.awaitFinal().status()).isEqualTo(200);
            assertThat(inviteOf(call, psap).values("Via").get(1))
                    .isEqualTo("SIP/2.0/UDP 127.9.9.9:9;branch=z9hG4bK1;received="
                            + phone.address().getAddress().getHostAddress() + ";rport="
                            + phone.address().getPort());
        }

        assertThat(locator.located)
                .containsExactly(
                        Target.caller(udp.address(), Transport.UDP), Target.caller(tcp.address(), Transport.TCP));
    }

    @Test
    void aMessageToAnEmergencyUrnIsLocatedAndRetriedToo() {
        configure();
        TestPhone phone = phone();
        psap.answer(request -> request.header("Geolocation").isPresent() ? 400 : 200);

        assertThat(phone.request("MESSAGE", SOS)
                        .body("text/plain", new byte[1])
                        .send()
                        .awaitFinal()
                        .status())
                .isEqualTo(200);

        assertThat(psap.awaitRequest("MESSAGE").values("Geolocation")).containsExactly(reference(phone));
    }

    @ParameterizedTest
    @ValueSource(strings = {"7", "3", "0", "-1", "five", "5\r\nl: 6"})
    void aDatagramWithAWrongContentLengthGoesOnWithTheRightOne(String length) {
        configure();
        TestPhone phone = phone();
        String head =
                " SIP/2.0\r\nVia: SIP/2.0/UDP a;rport;branch=z9hG4bK%s\r\nFrom: <sip:a@b>;tag=1\r\nTo: <sip:c@d>\r\n"
                        + "Call-ID: a\r\nCSeq: 1 INVITE\r\nContent-Type: application/sdp\r\nContent-Length: %s\r\n\r\nv=0\r\n";

        phone.send(("INVITE " + BOB + head.formatted("1", "7")).getBytes(ISO_8859_1));
        phone.send(("INVITE " + SOS + head.formatted("2", length)).getBytes(ISO_8859_1));

        TestSipMessage invite = psap.awaitRequest("INVITE");
        assertThat(invite.requestUri()).isEqualTo(SOS);
        assertThat(invite.bodyText()).isEqualTo("v=0\r\n");
        assertThat(invite.headers("Content-Length")).containsExactly("5");
    }

    @Test
    void behindATrustedHopTheCallerIsTheViaBeforeIts() {
        calls.configure(Map.of("trusted.hops", "127.0.0.8"));
        configure();

        closing(TestPhone.udp("127.0.0.8", address))
                .invite(SOS)
                .header("Via", "SIP/2.0/UDP phone.example;received=127.1.2.3;rport=4242;branch=z9hG4bK1")
                .send()
                .awaitFinal();

        assertThat(psap.awaitRequest("INVITE").values("Geolocation"))
                .containsExactly("<" + ScriptedLocator.uriFor(4242) + ">");
    }

    @Test
    void whileALookupWaitsOtherCallsPassAndRetransmissionsStartNoOther() {
        configure();
        locator.hold();
        TestPhone phone = phone();
        TestCall call = phone.invite(SOS).send();
        call.awaitStatus(100);
        call.retransmit();

        assertThat(phone.call(BOB).status()).isEqualTo(200);
        assertThat(call.responses()).map(TestSipMessage::status).containsExactly(100, 100);
        assertThat(psap.requests("INVITE")).map(TestSipMessage::requestUri).containsExactly(BOB);

        locator.letGo();
        assertThat(call.awaitFinal().status()).isEqualTo(200);
        call.retransmit();
        settle(phone);
        assertThat(phone.call(SOS).status()).isEqualTo(200);
        assertThat(locator.located).hasSize(2);
        assertThat(branches(psap.requests("INVITE"))).hasSize(3);
    }

    @Test
    void twoCallersWithTheSameHeadersEachGetTheirOwnLocation() {
        configure();
        locator.hold();
        TestPhone first = closing(TestPhone.udp("127.1.2.3", address));
        TestPhone copycat = closing(TestPhone.udp("127.1.2.4", address));
        copycat.send(first.invite(SOS).send().request().bytes());
        eventually(() -> locator.located.size() == 2);

        locator.letGo();

        eventually(() -> branches(psap.requests("INVITE")).size() == 2);
        assertThat(psap.requests("INVITE"))
                .allSatisfy(invite -> assertThat(invite.values("Geolocation"))
                        .containsExactly(reference(invite.text().contains("received=127.1.2.3") ? first : copycat)));
    }

    @Test
    void cancelDuringTheLookupForwardsNothing() {
        configure();
        locator.hold();
        TestPhone phone = phone();
        TestCall call = phone.invite(SOS).send();
        eventually(() -> locator.located.size() == 1);

        assertThat(call.cancel().status()).isEqualTo(200);
        assertThat(call.awaitFinal().status()).isEqualTo(487);
        locator.letGo();
        call.retransmit();
        settle(phone);
        settle(phone);

        assertThat(psap.requests()).map(TestSipMessage::method).containsOnly("INFO");
    }

    @Test
    void cancelWhileItRingsReachesTheAnsweringPoint() {
        calls.configure(Map.of("rewrite.to.urn", "true"));
        configure();
        psap.ring();
        TestCall call = phone().invite("sip:911@example.com").send();
        call.awaitStatus(180);

        assertThat(call.cancel().status()).isEqualTo(200);

        assertThat(call.awaitFinal().status()).isEqualTo(487);
        psap.awaitRequest("ACK");
        assertThat(psap.requests()).map(TestSipMessage::method).containsSubsequence("INVITE", "CANCEL", "ACK");
        assertThat(psap.requests()).map(TestSipMessage::requestUri).containsOnly(SOS);
        assertThat(branches(psap.requests())).hasSize(1);
    }

    @Test
    void lostDatagramsAreMadeUpForOnBothSides() {
        configure();
        AtomicInteger seen = new AtomicInteger();
        psap.answer(request -> seen.incrementAndGet() == 1 ? 0 : 486);
        TestCall call = phone().invite(SOS).send();

        eventually(() -> call.responses().stream()
                        .filter(response -> response.status() == 486)
                        .count()
                >= 2);

        assertThat(branches(psap.requests("INVITE"))).hasSize(1);
        assertThat(psap.awaitRequest("ACK").header("To"))
                .isEqualTo(call.awaitFinal().header("To"));
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 413, 415, 424, 513})
    void aRefusalOfOurBodyNeverReachesTheCaller(int status) {
        calls.configure(Map.of("convey", "value"));
        configure();
        psap.answer(request -> request.bodyText().contains("Hauptstraße") ? status : 200);
        TestPhone phone = phone();
        TestCall call = phone.invite(SOS).send();

        assertThat(call.complete().status()).isEqualTo(200);

        assertThat(call.responses()).map(TestSipMessage::status).containsOnly(100, 200);
        List<TestSipMessage> invites = psap.requests("INVITE");
        assertThat(branches(invites)).hasSize(2);
        TestSipMessage last = invites.stream()
                .filter(invite -> !invite.bodyText().contains("Haupt"))
                .findAny()
                .orElseThrow();
        assertThat(last.body()).isEqualTo(call.request().body());
        assertThat(last.values("Geolocation")).containsExactly(reference(phone));
        eventually(
                () -> branches(psap.requests("ACK")).contains(branches(invites).get(0)));
    }

    @Test
    void aRefusalOfTheCallersOwnRequestDoesReachIt() {
        calls.configure(Map.of("convey", "value"));
        configure();
        psap.refuse(424);

        assertThat(phone().call(SOS).status()).isEqualTo(424);

        assertThat(branches(psap.requests("INVITE"))).hasSize(3);
        assertThat(psap.requests("INVITE"))
                .anyMatch(invite -> invite.header("Geolocation").isEmpty());
    }

    @Test
    void aRetryThatIsTakenForAMergedRequestIsMadeAgain() {
        configure();
        AtomicInteger plain = new AtomicInteger();
        psap.answer(request -> {
            if (request.header("Geolocation").isPresent()) {
                return 424;
            }
            return plain.incrementAndGet() == 1 ? 482 : 200;
        });

        assertThat(phone().call(SOS).status()).isEqualTo(200);
    }

    @Test
    void pastTheLimitACallGoesOnWithoutALookup() {
        configure("max.calls", "1");
        List<EmergencyCall.Carries> alerted = new CopyOnWriteArrayList<>();
        calls.addListener(call -> alerted.add(call.carries()));
        psap.answer(request -> request.method().equals("REGISTER") ? 0 : 200);
        locator.hold();
        TestPhone phone = phone();
        phone.request("REGISTER", "sip:example.com").send();
        TestCall waiting = phone.invite(SOS).send();

        assertThat(phone.call(SOS).status()).isEqualTo(200);
        assertThat(psap.awaitRequest("INVITE").header("Geolocation")).isEmpty();
        eventually(() -> alerted.equals(List.of(EmergencyCall.Carries.NONE)));

        locator.letGo();
        waiting.complete();
        assertThat(inviteOf(waiting, psap).header("Geolocation")).isPresent();
        TestCall later = phone.invite(SOS).send();
        assertThat(inviteOf(later, psap).header("Geolocation")).isPresent();
    }

    @Test
    void onlyASuccessfulRegistrationStartsADiscovery() {
        configure();
        psap.answer(request -> request.header("Authorization").isPresent() ? 200 : 401);
        TestPhone accepted = closing(TestPhone.udp("127.1.2.3", address));

        assertThat(phone().request("REGISTER", "sip:example.com")
                        .send()
                        .awaitFinal()
                        .status())
                .isEqualTo(401);
        accepted.request("REGISTER", "sip:example.com")
                .header("Authorization", "Digest a=b")
                .send();

        eventually(() -> !locator.discovered.isEmpty());
        assertThat(locator.discovered).containsExactly(Target.caller(accepted.address(), Transport.UDP));
    }

    private static String reference(TestPhone phone) {
        return "<" + ScriptedLocator.uriFor(phone.address().getPort()) + ">";
    }
}
