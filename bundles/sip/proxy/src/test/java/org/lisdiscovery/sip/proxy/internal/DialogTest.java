package org.lisdiscovery.sip.proxy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

/** Dialogs whose far end is not the next hop, and whose phone does not stay where it was. */
class DialogTest extends OnTheWire {
    private static final String PRIVATE = "sip:ann@192.168.1.10:5060";

    @TempDir
    Path directory;

    private TestSipMessage invite;
    private TestSipMessage answer;

    @Test
    void aHopThatDoesNotRecordRouteIsPassedByInBothDirections() throws IOException {
        configure();
        TestPsap farEnd = closing(TestPsap.start(InetAddress.getByName("127.1.2.3")));
        TestPhone phone = phone();

        call(phone, farEnd.uri());

        farEnd.awaitRequest("ACK");
        assertThat(inDialog(phone, "INFO", answer).send().awaitFinal().status()).isEqualTo(200);
        assertThat(byeFrom(phoneAt("127.1.2.3"), PRIVATE, invite, answer)
                        .send()
                        .awaitFinal()
                        .status())
                .isEqualTo(200);
        phone.awaitRequest("BYE");
        assertThat(psap.requests()).map(TestSipMessage::method).containsOnly("INVITE");
    }

    @Test
    void aDialogsRouteLeadsToNoOtherFarEnd() throws IOException {
        configure();
        TestPsap victim = closing(TestPsap.start(InetAddress.getByName("127.1.2.4")));
        TestPhone phone = phone();
        call(phone, closing(TestPsap.start(InetAddress.getByName("127.1.2.3"))).uri());
        psap.answer(request -> 200);

        inDialog(phone, "INFO", answer)
                .header("Route", "<" + victim.uri() + ";lr>")
                .send()
                .awaitFinal();

        psap.awaitRequest("INFO");
        assertThat(victim.requests()).isEmpty();
    }

    @Test
    void aFarEndThatOnlyTheHopCanReachIsReachedThroughIt() {
        configure();

        call(phone(), "sip:psap@10.9.9.9");

        assertThat(psap.awaitRequest("ACK").values("Route")).containsExactly("<" + psap.uri() + ";lr>");
    }

    @Test
    void withASharedKeyAnUnlistedFarEndOutlivesARestartAndAForgedTokenLeadsNowhere() throws IOException {
        Path key = Files.writeString(directory.resolve("key"), "0123456789abcdef\n");
        configure("route.key.file", key.toString(), "next.hop.sources", HOP_SOURCE);
        TestPsap farEnd = closing(TestPsap.start(InetAddress.getByName("127.1.2.3")));
        TestPhone phone = phone();
        call(phone, farEnd.uri());

        restart("listen", text(address));

        inDialog(phone, "INFO", answer).send().awaitFinal();
        farEnd.awaitRequest("INFO");
        byeFrom(phoneAt("127.1.2.3"), PRIVATE, invite, answer).send().awaitFinal();
        phone.awaitRequest("BYE");
        assertThat(hop().call(contactOf(invite).replaceFirst("lis-sig=", "lis-sig=0"))
                        .status())
                .isEqualTo(404);

        apply("route.key.file", Files.writeString(key, "short").toString());
        assertThat(proxy.configuration().refusal().orElseThrow())
                .startsWith("route.key.file: ")
                .contains("16");
    }

    @Test
    void withoutAKeyARestartStillCarriesCallsAndCallbacksOn() {
        configure("next.hop.sources", HOP_SOURCE);
        TestPhone phone = phone();
        String registered = register(phone, "ann", PRIVATE);
        call(phone, psap.uri());

        restart("listen", text(address));

        assertThat(inDialog(phone, "INFO", answer).send().awaitFinal().status()).isEqualTo(200);
        assertThat(psap.hangUp(invite).status()).isEqualTo(200);
        assertThat(hop().invite(registered).send().awaitFinal().status()).isEqualTo(200);
        assertThat(register(phone, "ann", PRIVATE)).as("the same binding").isEqualTo(registered);
    }

    @Test
    void aDialogFollowsAPhoneThatMovesAlsoAfterARestart() {
        configure("next.hop.sources", HOP_SOURCE);
        call(phone(), psap.uri());
        TestPhone moved = phoneAt("127.1.2.3");

        inDialog(moved, "UPDATE", answer)
                .without("Contact")
                .header("Contact", "<sip:ann@10.0.0.7>")
                .send()
                .awaitFinal();

        byeFrom(hop(), PRIVATE, invite, answer).send().awaitFinal();
        moved.awaitRequest("BYE");

        restart("listen", text(address));
        byeFrom(hop(), contactOf(psap.awaitRequest("UPDATE")), invite, answer)
                .send()
                .awaitFinal();
        assertThat(moved.awaitRequest("BYE").requestUri()).isEqualTo("sip:ann@10.0.0.7");
    }

    @Test
    void aRequestThatTheFarEndRefusesMovesNoDialog() {
        configure();
        TestPhone phone = phone();
        call(phone, psap.uri());
        psap.refuse(403);

        inDialog(phoneAt("127.1.2.3"), "UPDATE", answer).send().awaitFinal();

        String forged = answer.values("Record-Route").get(0).replace("7f000001", "7f010203");
        TestCall.Builder posing = as("ann", PRIVATE, phoneAt("127.1.2.3").request("INFO", psap.uri()));
        numbered(posing, answer.header("Call-ID").orElseThrow(), "5 INFO")
                .without("To")
                .header("To", answer.header("To").orElseThrow())
                .header("Route", forged)
                .send()
                .awaitFinal();

        psap.hangUp(invite);
        phone.awaitRequest("BYE");
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.1, another", "127.1.2.3, same"})
    void aDialogFollowsAPhoneThatRegistersOverANewConnectionAfterARestart(String host, String callId) {
        configure();
        TestPhone phone = tcpPhone();
        registration(numbered(phone.request("REGISTER", "sip:example.com"), "same", "1 REGISTER"), "ann", PRIVATE);
        call(phone, psap.uri());

        restart("listen", text(address));
        TestPhone reconnected = closing(TestPhone.tcp(host, address));
        registration(
                numbered(reconnected.request("REGISTER", "sip:example.com"), callId, "2 REGISTER"), "ann", PRIVATE);
        register(closing(TestPhone.tcp("127.1.2.4", address)), "ann", PRIVATE);

        assertThat(psap.hangUp(invite).status()).isEqualTo(200);
        reconnected.awaitRequest("BYE");
    }

    @Test
    void aRetransmissionGetsTheResponseAgainAlthoughTheHopsTransactionIsGone() {
        configure("next.hops", psap.uri() + ";transport=tcp");
        TestCall prack = phone().request("PRACK", BOB).send();
        prack.awaitFinal();
        psap.refuse(481);

        prack.retransmit();

        eventually(() -> prack.responses().size() == 2);
        assertThat(prack.responses()).map(TestSipMessage::status).containsOnly(200);
        assertThat(psap.requests()).hasSize(1);
    }

    /** Places an emergency call that is answered with this Contact. */
    private void call(TestPhone phone, String farEnd) {
        psap.answer(request -> request.method().equals("INVITE") ? 180 : 200);
        TestCall call = as("ann", PRIVATE, phone.invite(SOS)).send();
        invite = psap.awaitRequest("INVITE");
        psap.respond(invite, 200, Map.of("Contact", "<" + farEnd + ">"));
        answer = call.awaitFinal();
    }

    private static String contactOf(TestSipMessage request) {
        return uriIn(request.header("Contact").orElseThrow());
    }
}
