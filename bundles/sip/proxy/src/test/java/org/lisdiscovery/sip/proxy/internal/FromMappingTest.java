package org.lisdiscovery.sip.proxy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestSipMessage;

/** With the place's number in From, the phone and the trunk each see only their own name for the caller. */
class FromMappingTest extends OnTheWire {
    private static final String OWN = "<sip:caller@phone.example>";
    private static final String NUMBER = "<sip:+12175550103@phone.example;user=phone>";

    private TestPhone phone;

    @BeforeEach
    void start() {
        locator.placeWith("+12175550103");
        calls.configure(Map.of("max.wait.millis", "30000", "callback.headers", "both"));
        configure("next.hop.sources", HOP_SOURCE);
        phone = phone();
    }

    @AfterEach
    void thePhoneNeverSawTheNumber() {
        assertThat(phone.received())
                .isNotEmpty()
                .allSatisfy(message -> assertThat(names(message)).contains(OWN).doesNotContain(NUMBER));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void inTheCallersRequestsAndTheirResponses(boolean tcp) {
        phone = tcp ? tcpPhone() : phone;
        TestCall call = phone.invite(SOS).send();

        assertThat(call.sendInDialog("INVITE").status()).isEqualTo(200);
        assertThat(call.hangUp().status()).isEqualTo(200);

        theTrunkSawOnlyTheNumber("INVITE", "ACK", "BYE");
    }

    @Test
    void inAChallengeACancelAndTheirAcks() {
        psap.refuse(407);
        TestCall first = phone.invite(SOS).send();
        assertThat(first.awaitFinal().status()).isEqualTo(407);
        psap.ring();
        TestCall second = numbered(
                        phone.invite(SOS), first.request().header("Call-ID").orElseThrow(), "2 INVITE")
                .header("Proxy-Authorization", "Digest username=\"caller\", nonce=\"1\"")
                .send();
        second.awaitStatus(180);
        second.cancel();

        assertThat(second.awaitFinal().status()).isEqualTo(487);
        theTrunkSawOnlyTheNumber("INVITE", "ACK", "CANCEL");
        List<TestSipMessage> invites = psap.requests("INVITE");
        assertThat(psap.awaitRequest("CANCEL").values("Via").get(0).replaceFirst(".*;branch", ""))
                .isEqualTo(invites.get(invites.size() - 1).values("Via").get(0).replaceFirst(".*;branch", ""));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void inTheTrunksRequestsAlsoAfterARestart(boolean sharedKey, @TempDir Path directory) throws IOException {
        Path key = Files.writeString(directory.resolve("route.key"), "0123456789abcdef0123");
        String[] keys = {"listen", text(address), "route.key.file", sharedKey ? key.toString() : ""};
        configure(keys);
        TestCall call = phone.invite(SOS).send();
        TestSipMessage answer = call.awaitFinal();
        TestSipMessage invite = psap.awaitRequest("INVITE");
        psap.awaitRequest("ACK");
        restart(keys);

        for (String method : List.of("INVITE", "BYE")) {
            TestCall.Builder request =
                    hop().request(method, uriIn(invite.header("Contact").orElseThrow()));
            Map.of("From", answer.header("To"), "To", invite.header("From"), "Call-ID", invite.header("Call-ID"))
                    .forEach((name, value) -> request.without(name).header(name, value.orElseThrow()));
            invite.values("Record-Route").forEach(route -> request.header("Route", route));

            assertThat(request.send().awaitStatus(200).header("To")).isEqualTo(invite.header("From"));
            assertThat(phone.awaitRequest(method).header("To"))
                    .isEqualTo(call.request().header("From"));
        }
    }

    @Test
    void aTrunkThatForbidsTheNumberInFromGetsTheCallersOwn() {
        psap.answer(request -> names(request).contains(NUMBER) ? 403 : 200);

        assertThat(phone.call(SOS).status()).isEqualTo(200);

        List<TestSipMessage> invites = psap.requests("INVITE");
        assertThat(invites.get(invites.size() - 1).header("P-Asserted-Identity"))
                .contains(NUMBER);
        assertThat(names(psap.awaitRequest("BYE"))).contains(OWN);
    }

    @Test
    void aForgedRouteStartsNoHeader() {
        TestSipMessage answer = phone.invite(SOS).send().awaitFinal();
        TestCall.Builder bye =
                phone.request("BYE", uriIn(answer.header("Contact").orElseThrow()));
        Stream.of("From", "To", "Call-ID")
                .forEach(name ->
                        bye.without(name).header(name, answer.header(name).orElseThrow()));
        // The outer URI becomes "a", a line break, and "X:1".
        bye.header("Route", answer.values("Record-Route").get(0).replaceFirst("(;from=\\w+\\.)\\w+", "$1610d0a583a31"));

        assertThat(bye.send().awaitFinal().status()).isEqualTo(200);
        assertThat(psap.awaitRequest("BYE").header("From")).isEqualTo(answer.header("From"));
    }

    private void theTrunkSawOnlyTheNumber(String... methods) {
        assertThat(psap.requests()).extracting(TestSipMessage::method).contains(methods);
        assertThat(psap.requests())
                .allSatisfy(
                        request -> assertThat(names(request)).contains(NUMBER).doesNotContain(OWN));
    }

    private static String names(TestSipMessage message) {
        return message.headers("From") + " " + message.headers("To");
    }
}
