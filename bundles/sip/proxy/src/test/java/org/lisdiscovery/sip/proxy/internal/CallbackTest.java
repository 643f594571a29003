package org.lisdiscovery.sip.proxy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

/** Calls from the next hop to phones whose own Contact leads nowhere. */
class CallbackTest extends OnTheWire {
    private static final String PRIVATE = "sip:ann@192.168.1.10:5060";

    @BeforeEach
    void start() {
        configure("next.hop.sources", HOP_SOURCE);
    }

    @Test
    void aPhoneIsReachedByItsContactAloneAndGetsTheUriThatItWrote() {
        for (TestPhone phone : List.of(phone(), tcpPhone())) {
            String written = "sip:ann@192.168.1.10:5060;line=7;transport=tcp;pn-prid=a%20b";

            String contact = register(phone, "ann", written);

            assertThat(contact).startsWith("sip:ann@" + text(address) + ";").doesNotContain(";transport=");
            assertThat(hop().invite(contact).send().complete().status()).isEqualTo(200);
            assertThat(phone.awaitRequest("INVITE").requestUri()).isEqualTo(written);
            phone.awaitRequest("BYE");
        }
    }

    @Test
    void theRegistrarsResponseShowsThePhoneItsOwnContact() {
        psap.staySilent();
        String written = "\"Ann, <1>\" <" + PRIVATE + ">;+sip.instance=\"<urn:uuid:1>\"";
        TestCall call = phone().request("REGISTER", "sip:example.com")
                .without("Contact")
                .header("m", written)
                .send();
        TestSipMessage register = psap.awaitRequest("REGISTER");

        psap.respond(register, 200, Map.of("Contact", register.header("Contact").orElseThrow() + ";expires=60"));

        assertThat(register.header("Contact").orElseThrow()).contains("@" + text(address));
        assertThat(call.awaitFinal().header("Contact")).contains(written + ";expires=60");
    }

    @Test
    void aContactThatLeadsToItsPhoneStaysAndSoDoesAnyIfTheOperatorSaysSo() {
        TestPhone phone = phone();
        String own = "sip:ann@" + text(phone.address());
        assertThat(register(phone, "ann", own)).isEqualTo(own);

        configure("rewrite.contacts", "false");

        assertThat(register(phone, "ann", PRIVATE)).isEqualTo(PRIVATE);
        assertThat(hop().invite(PRIVATE).send().awaitFinal().status()).isEqualTo(200);
    }

    @Test
    void twoPhonesWithTheSameContactNeverGetEachOthersCalls() {
        TestPhone first = tcpPhone();
        TestPhone second = closing(TestPhone.tcp("127.1.2.3", address));
        String firstContact = register(first, "ann", PRIVATE);
        String secondContact = register(second, "ann", PRIVATE);

        hop().invite(firstContact).send().awaitFinal();
        first.awaitRequest("INVITE");
        first.close();

        eventually(
                () -> hop().request("MESSAGE", firstContact).send().awaitFinal().status() == 480);
        assertThat(second.received()).allMatch(message -> message.method().equals("REGISTER"));
        assertThat(hop().invite(secondContact).send().awaitFinal().status()).isEqualTo(200);
    }

    @Test
    void theContactOfAnEmergencyCallCanBeCalledFromAnyAddress() {
        TestPhone phone = phone();
        as("ann", PRIVATE, phone.invite(SOS)).send().complete();
        String contact = uriIn(psap.awaitRequest("INVITE").header("Contact").orElseThrow());

        assertThat(phoneAt("127.1.2.3").invite(contact).send().complete().status())
                .isEqualTo(200);

        assertThat(phone.awaitRequest("INVITE").requestUri()).isEqualTo(PRIVATE);
        phone.awaitRequest("BYE");
        assertThat(branches(psap.requests("INVITE"))).hasSize(1);
    }

    @Test
    void aTokenThatWeDidNotSignLeadsNobodyElseToAPhone() {
        TestPhone victim = phone();
        TestPhone owner = phone();
        TestSipMessage register =
                registration(owner.request("REGISTER", "sip:example.com").header("Supported", "path"), "ann", PRIVATE);
        UnaryOperator<String> forged = text -> text.replace(
                "-" + owner.address().getPort(), "-" + victim.address().getPort());
        String contact = forged.apply(uriIn(register.header("Contact").orElseThrow()));

        phoneAt("127.1.2.3")
                .request("MESSAGE", contact)
                .header("Route", forged.apply(register.header("Path").orElseThrow()))
                .send()
                .awaitFinal();
        hop().request("MESSAGE", register(owner, "eve", contact)).send().awaitFinal();

        assertThat(victim.received()).isEmpty();
        owner.awaitRequest("MESSAGE");
    }

    @Test
    void aSignedPathLeadsFromAHopsUnlistedAddressAndTheLogNamesTheKey() {
        TestPhone phone = phone();
        TestSipMessage register =
                registration(phone.request("REGISTER", "sip:example.com").header("Supported", "path"), "ann", PRIVATE);

        String log = logOf(() -> assertThat(phoneAt("127.1.2.3")
                        .invite(PRIVATE)
                        .header("Route", register.header("Path").orElseThrow())
                        .send()
                        .awaitFinal()
                        .status())
                .isEqualTo(200));

        phone.awaitRequest("INVITE");
        assertThat(log).contains("127.1.2.3", "next.hop.sources");
    }

    @Test
    void aTrunkThatCallsTheProxyReachesTheUserOrTheOnlyPbxOrTheConfiguredOne() {
        TestPhone pbx = phone();
        register(pbx, "account", "sip:s@192.168.1.5");
        String number = "sip:+12025550100@" + text(address);

        assertThat(hop().invite("sip:account@" + text(address))
                        .send()
                        .awaitFinal()
                        .status())
                .isEqualTo(200);
        assertThat(pbx.awaitRequest("INVITE").requestUri()).isEqualTo("sip:s@192.168.1.5");
        assertThat(hop().invite(number).send().awaitFinal().status()).isEqualTo(200);
        assertThat(pbx.awaitRequest("INVITE").requestUri()).isEqualTo("sip:+12025550100@192.168.1.5");
        assertThat(hop().call("sip:bob@" + text(address)).status()).isEqualTo(404);

        register(phoneAt("127.1.2.3"), "ann", PRIVATE);
        assertThat(hop().call(number).status()).isEqualTo(404);

        TestPsap configured = closing(TestPsap.start());
        configure("inbound.target", configured.uri());
        assertThat(hop().call(number).status()).isEqualTo(200);
        assertThat(configured.awaitRequest("INVITE").requestUri())
                .isEqualTo("sip:+12025550100@" + text(configured.address()));
    }

    @Test
    void aContactThatNamesAnotherUsersNumberGetsNoneOfTheirCalls() {
        TestPhone thief = phoneAt("127.1.2.3");
        register(thief, "mal", "sip:+12025550100@192.168.1.66");
        TestPhone ann = phone();
        register(ann, "ann", PRIVATE);

        hop().invite("sip:+12025550100@" + text(address))
                .without("To")
                .header("To", "<sip:ann@example.com>")
                .send()
                .awaitFinal();

        ann.awaitRequest("INVITE");
        assertThat(thief.received()).allMatch(message -> message.method().equals("REGISTER"));
    }

    @Test
    void thePhonesByeReachesWhoeverCalledItsContactButNoAddressThatTheyMerelyName() throws IOException {
        TestPhone phone = phone();
        as("ann", PRIVATE, phone.invite(SOS)).send().complete();
        String contact = uriIn(psap.awaitRequest("INVITE").header("Contact").orElseThrow());
        TestPsap victim = closing(TestPsap.start(InetAddress.getByName("127.1.2.4")));
        TestPhone caller = phoneAt("127.1.2.3");

        for (String target : List.of("sip:psap@" + text(caller.address()), victim.uri())) {
            TestSipMessage answer =
                    as("psap", target, caller.invite(contact)).send().awaitFinal();
            byeFrom(phone, target, phone.awaitRequest("INVITE"), answer).send().awaitFinal();
        }

        caller.awaitRequest("BYE");
        assertThat(victim.requests()).isEmpty();
    }

    @Test
    void aRegistrationThatIsRefusedOrRemovedLeadsNowhere() {
        TestPhone phone = phone();
        registration(numbered(phone.request("REGISTER", "sip:example.com"), "r", "1 REGISTER"), "ann", PRIVATE);
        registration(
                numbered(phone.request("REGISTER", "sip:example.com"), "r", "2 REGISTER")
                        .header("Expires", "0"),
                "ann",
                PRIVATE);
        psap.refuse(403);
        as("ann", PRIVATE, phone.request("REGISTER", "sip:example.com")).send().awaitFinal();

        assertThat(hop().call("sip:ann@" + text(address)).status()).isEqualTo(404);
    }

    @Test
    void aPhoneThatAsksForOutboundGetsItAndALostFlowIsReported() {
        TestPhone phone = tcpPhone();
        TestSipMessage register = registration(
                phone.request("REGISTER", "sip:example.com").header("Supported", "outbound, path"),
                "ann",
                "<" + PRIVATE + ">;+sip.instance=\"<urn:uuid:1>\";reg-id=1");
        String path = register.header("Path").orElseThrow();
        assertThat(path).endsWith(";ob>");

        phone.close();

        eventually(() -> hop().request("MESSAGE", PRIVATE)
                        .header("Route", path)
                        .send()
                        .awaitFinal()
                        .status()
                == 430);
    }

    @Test
    void aStunKeepAliveIsToldItsSource() throws IOException {
        DatagramSocket phone = closing(new DatagramSocket(0, InetAddress.getLoopbackAddress()));
        phone.setSoTimeout(20_000);
        String transaction = "0102030405060708090a0b0c";
        byte[] request = HexFormat.of().parseHex("000100002112a442" + transaction);
        DatagramPacket response = new DatagramPacket(new byte[100], 100);

        phone.send(new DatagramPacket(request, request.length, address));
        phone.receive(response);

        assertThat(HexFormat.of().formatHex(response.getData(), 0, response.getLength()))
                .isEqualTo("0101000c2112a442" + transaction
                        + "002000080001%04x5e12a443".formatted(phone.getLocalPort() ^ 0x2112));
    }

    @Test
    void innerNetworksAreGivenTheListenAddressAndOthersTheAdvertisedOne() {
        configure("advertised.address", "192.0.2.1", "inner.networks", "127.1.0.0/16");

        TestSipMessage answer = phoneAt("127.1.2.3").call(SOS);

        assertThat(answer.values("Record-Route"))
                .satisfiesExactly(
                        outward -> assertThat(outward).startsWith("<sip:192.0.2.1:"),
                        inward -> assertThat(inward).startsWith("<sip:" + text(address)));
        assertThat(psap.awaitRequest("BYE").values("Route")).isEmpty();
    }
}
