package org.lisdiscovery.sip.proxy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

/** A next hop's call to a place's number. Its ordinary route leads to the reception. */
class CallbackNumberTest extends OnTheWire {
    private static final String NUMBER = "+12175550103";
    private static final String PRIVATE_CONTACT = "sip:ann@192.168.1.20:5060";

    private final TestPsap reception = closing(TestPsap.start());

    @BeforeEach
    void start() {
        locator.placeWith(NUMBER);
        configure("next.hop.sources", HOP_SOURCE, "inbound.target", reception.uri());
    }

    @ParameterizedTest
    @CsvSource({
        "+12175550103, +12175550103 12175550103 2175550103 %2B1-217-555-0103 01112175550103, +442175550103 5550103",
        "+49301234567, 0301234567 0049301234567 49301234567, +43301234567 1234567",
        "2175550103, +12175550103 12175550103 2175550103, 2175550104",
        "2041, 2041, +12041 02041"
    })
    void ringsTheLastCallerInEachSpelling(String callback, String same, String others) {
        locator.placeWith(callback);
        TestPhone earlier = phone();
        TestPhone last = phone();
        dial(earlier, SOS);
        dial(last, SOS);

        for (String number : same.split(" ", -1)) {
            assertThat(hop().call(uri(number) + ";user=phone").status()).isEqualTo(200);
            assertThat(last.awaitRequest("INVITE").requestUri()).isEqualTo(PRIVATE_CONTACT);
        }
        for (String number : others.split(" ", -1)) {
            hop().call(uri(number));
            assertThat(reception.awaitRequest("INVITE").requestUri()).contains(number);
        }
        assertThat(invitesOf(earlier)).isEmpty();
    }

    @Test
    void findsTheNumberInATelUriOrInTo() {
        TestPhone phone = tcpPhone();
        dial(phone, SOS);

        assertThat(hop().call("tel:" + NUMBER).status()).isEqualTo(200);
        hop().invite(uri("account"))
                .without("To")
                .header("To", "<tel:" + NUMBER + ">")
                .send()
                .complete();

        assertThat(invitesOf(phone)).hasSize(2);
        assertThat(phone.awaitRequest("BYE")).isNotNull();
        assertThat(reception.requests()).isEmpty();
    }

    @Test
    void followsAPhoneThatRegistersFromAnotherFlow() {
        String contact = "<" + PRIVATE_CONTACT + ">;+sip.instance=\"<urn:uuid:1>\"";
        TestPhone before = tcpPhone();
        register(before, "ann", contact);
        dial(before, SOS);
        TestPhone after = phoneAt("127.0.0.2");
        register(after, "ann", contact);

        assertThat(callBack().complete().status()).isEqualTo(200);

        assertThat(invitesOf(after)).hasSize(1);
    }

    @Test
    void asksThePbxForTheExtension() {
        calls.configure(Map.of("trusted.hops", "127.0.0.3", "caller.header", "X-Caller"));
        TestPhone pbx = phoneAt("127.0.0.3");
        pbx.invite(SOS)
                .header("X-Caller", "10.1.3.7:5060;transport=udp")
                .header("P-Asserted-Identity", "<sip:2041@pbx.example>")
                .send()
                .complete();

        assertThat(callBack().complete().status()).isEqualTo(200);

        assertThat(pbx.awaitRequest("INVITE").requestUri()).isEqualTo("sip:2041@pbx.example");
    }

    @Test
    void neitherATestCallNorACallersOwnCallIsRedirected() {
        calls.configure(Map.of("test.dial.strings", "933"));
        TestPhone real = phone();
        TestPhone tester = phone();
        dial(real, SOS);
        dial(tester, "sip:933@example.com");
        dial(tester, "urn:service:test.sos");

        assertThat(inviteOf(tester.invite(uri(NUMBER)).send(), psap).requestUri())
                .contains(NUMBER);
        callBack().complete();

        assertThat(invitesOf(real)).hasSize(1);
        assertThat(invitesOf(tester)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {407, 486})
    void aRefusedCallDoesNotDisplaceOneThatWasAnswered(int refusal) {
        TestPhone answered = phone();
        TestPhone refused = phone();
        dial(answered, SOS);
        dialInVain(refused, refusal);

        callBack().complete();

        assertThat(invitesOf(answered)).hasSize(1);
        assertThat(invitesOf(refused)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"407, 0", "486, 1"})
    void theOnlyCallerIsCalledBackUnlessTheNextHopDidNotAdmitIt(int refusal, int callbacks) {
        TestPhone phone = phone();
        dialInVain(phone, refusal);

        assertThat(callBack().complete().status()).isEqualTo(200);

        assertThat(invitesOf(phone)).hasSize(callbacks);
    }

    @Test
    void aCallThatRangAndWasAbandonedIsCalledBack() {
        dial(phone(), SOS);
        psap.ring();
        TestPhone phone = phone();
        TestCall abandoned = as("ann", PRIVATE_CONTACT, phone.invite(SOS)).send();
        abandoned.awaitStatus(180);
        abandoned.cancel();
        abandoned.awaitFinal();

        callBack().complete();

        assertThat(invitesOf(phone)).hasSize(1);
    }

    @Test
    void endsAfterItsTime() {
        calls.configure(Map.of("callback.seconds", "1"));
        dial(phone(), SOS);

        eventually(() -> callBack().complete().status() == 200
                && !reception.requests("INVITE").isEmpty());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void goesTheOrdinaryWayIfThePhoneIsGone(boolean tcp) {
        TestPhone phone = tcp ? tcpPhone() : phone();
        dial(phone, SOS);
        phone.close();
        configure("failover.millis", "200");

        assertThat(callBack().complete().status()).isEqualTo(200);

        assertThat(reception.awaitRequest("INVITE").requestUri()).contains(NUMBER);
        assertThat(reception.awaitRequest("BYE")).isNotNull();
    }

    @ParameterizedTest
    @CsvSource({"486, true, 200", "404, true, 200", "603, true, 603", "486, false, 486"})
    void goesTheOrdinaryWayIfThePhoneRefuses(int refusal, boolean hasReception, int result) {
        configure("inbound.target", hasReception ? reception.uri() : "");
        TestPsap phone = scriptedCaller().refuse(refusal);

        assertThat(callBack().complete().status()).isEqualTo(result);

        assertThat(phone.awaitRequest("ACK")).isNotNull();
        assertThat(reception.requests("INVITE").isEmpty()).isEqualTo(result != 200);
    }

    @Test
    void aCancelledCallbackRingsNobodyElse() {
        TestPsap phone = scriptedCaller().ring();
        TestCall callback = callBack();
        callback.awaitStatus(180);

        callback.cancel();

        assertThat(callback.awaitFinal().status()).isEqualTo(487);
        assertThat(phone.awaitRequest("CANCEL").requestUri()).isEqualTo(PRIVATE_CONTACT);
        assertThat(reception.requests()).isEmpty();
    }

    /** Dials with a Via that names a scripted server, which thereby becomes the caller's flow. */
    private TestPsap scriptedCaller() {
        TestPsap server = closing(TestPsap.start());
        as("ann", PRIVATE_CONTACT, phone().invite(SOS))
                .without("Via")
                .header("Via", "SIP/2.0/UDP " + text(server.address()) + ";branch=z9hG4bK1")
                .send();
        psap.awaitRequest("INVITE");
        return server;
    }

    private static void dial(TestPhone phone, String uri) {
        assertThat(as("ann", PRIVATE_CONTACT, phone.invite(uri))
                        .send()
                        .complete()
                        .status())
                .isEqualTo(200);
    }

    private void dialInVain(TestPhone phone, int refusal) {
        psap.refuse(refusal);
        assertThat(as("ann", PRIVATE_CONTACT, phone.invite(SOS))
                        .send()
                        .awaitFinal()
                        .status())
                .isEqualTo(refusal);
    }

    private TestCall callBack() {
        return hop().invite(uri(NUMBER)).send();
    }

    private String uri(String user) {
        return "sip:" + user + "@" + text(address);
    }

    /** Returns the Call-IDs, so that a retransmission does not count. */
    private static List<String> invitesOf(TestPhone phone) {
        return phone.received().stream()
                .filter(message -> message.status() == 0 && message.method().equals("INVITE"))
                .map((TestSipMessage invite) -> invite.header("Call-ID").orElseThrow())
                .distinct()
                .toList();
    }
}
