package org.lisdiscovery.sip.proxy.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.common.sip.Via;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestSipMessage;

class MessagesTest extends OnTheWire {
    private static final String UNTOUCHED = String.join(
            "\r\n",
            "f: \"Zo\u00eb \\\"<Z>\\\"\" <sip:z@example.com;x=%41>;tag=1",
            "t : <urn:service:sos>",
            "i: a{b}@c",
            "CSEQ: 0001 INVITE",
            "Date: the day before yesterday",
            "Subject: one\r\n\ttwo",
            "Contact: not an address",
            "X-Empty:",
            "Authorization: Digest username=\"a\",  realm=b",
            "c: application/isup; charset=UTF-16");
    private static final String BODY = "\0\u00ff\r\n\r\n\u00c3";

    private static byte[] odd(String via) {
        return ("INVITE urn:service:sos SIP/2.0\r\nv: " + via + "\r\n" + UNTOUCHED + "\r\nl: " + BODY.length()
                        + "\r\n\r\n" + BODY)
                .getBytes(ISO_8859_1);
    }

    @Test
    void whatIsNotTouchedArrivesByteForByteHoweverOddItIs() {
        configure();

        phone().send(odd("SIP/2.0/UDP a.example;rport;branch=z9hG4bK=/1"));
        TestSipMessage overUdp = psap.awaitRequest("INVITE");

        assertThat(new String(overUdp.bytes(), ISO_8859_1)).contains(UNTOUCHED).endsWith("\r\n\r\n" + BODY);
        assertThat(overUdp.header("Geolocation")).isPresent();
    }

    @Test
    void aStreamMayBeCutAnywhere() {
        configure();
        TestPhone phone = tcpPhone();

        for (byte next : odd("SIP/2.0/TCP " + text(phone.address()) + ";branch=z9hG4bK1")) {
            phone.send(new byte[] {next});
        }
        String two = "\r\n" + new String(odd("SIP/2.0/TCP " + text(phone.address()) + ";branch=z9hG4bK2"), ISO_8859_1)
                + new String(odd("SIP/2.0/TCP " + text(phone.address()) + ";branch=z9hG4bK3"), ISO_8859_1);
        phone.send(two.getBytes(ISO_8859_1));

        eventually(() -> branches(psap.requests("INVITE")).size() == 3);
        assertThat(psap.requests("INVITE"))
                .allSatisfy(invite -> assertThat(invite.body()).isEqualTo(BODY.getBytes(ISO_8859_1)));
    }

    @Test
    void aCallWithAMalformedViaGoesOnAndIsAnsweredAtItsSource() {
        configure();
        TestPhone phone = phone();

        for (String via : List.of("nonsense", "SIP/2.0/UDP a (\\", "SIP/2.0/TCP 127.0.0.2:99999")) {
            assertThat(phone.invite(SOS)
                            .without("Via")
                            .header("Via", via + ";rport")
                            .send()
                            .awaitFinal()
                            .status())
                    .isEqualTo(200);
        }
    }

    @Test
    void nothingThatACallerWritesContinuesOurOwnHeaders() {
        configure();

        phone().send(("MESSAGE " + BOB + " SIP/2.0\n ;received=127.0.0.9\nVia: SIP/2.0/UDP a;rport\nFrom: a\nTo: b\n"
                        + "Call-ID: c\rVia: hidden\n \nCSeq: 1 MESSAGE\n\nbody")
                .getBytes(ISO_8859_1));

        TestSipMessage message = psap.awaitRequest("MESSAGE");
        assertThat(message.text()).doesNotContain("127.0.0.9").contains("Call-ID: c Via: hidden\r\nCSeq");
        assertThat(message.bodyText()).isEqualTo("body");
    }

    @Test
    void aLineThatIsNoHeaderCannotBecomePartOfOne() {
        configure();

        phone().send(("MESSAGE " + BOB + " SIP/2.0\r\nVia: SIP/2.0/UDP a;rport\r\n\r;received=127.0.0.9\r\nFrom: a\r\n"
                        + "To: b\r\nCall-ID: c\r\nCSeq: 1 MESSAGE\r\nContent-Length\r\n\r: 1\r\nl\r\n:2\r\n\rX: y\r\n\r\nbody")
                .getBytes(ISO_8859_1));

        TestSipMessage message = psap.awaitRequest("MESSAGE");
        assertThat(message.text()).doesNotContain("127.0.0.9").contains("MESSAGE\r\nX: y\r\nContent-Length: 4");
        assertThat(message.bodyText()).isEqualTo("body");
    }

    @Test
    void aMessageOverTheLimitIsRefusedAndItsConnectionLivesOn() {
        configure("max.message.bytes", "4096");
        for (TestPhone phone : List.of(phone(), tcpPhone())) {
            TestCall large =
                    phone.invite(BOB).body("text/plain", new byte[20_000]).send();

            assertThat(large.awaitFinal().status()).isEqualTo(513);
            settle(phone);
        }
        assertThat(psap.requests()).map(TestSipMessage::method).containsOnly("INFO");
    }

    @Test
    void aHeaderWithoutEndClosesItsConnection() throws Exception {
        configure("max.message.bytes", "4096");
        Socket socket = closing(new Socket(address.getAddress(), address.getPort()));

        socket.getOutputStream().write("\r\n\r\n".getBytes(ISO_8859_1));
        assertThat(socket.getInputStream().readNBytes(2)).asString().isEqualTo("\r\n");
        socket.getOutputStream().write(("INVITE a SIP/2.0\r\nVia: x\r\nX: " + "x".repeat(4070)).getBytes(ISO_8859_1));

        assertThat(socket.getInputStream().readAllBytes()).asString().startsWith("SIP/2.0 513");
    }

    @Test
    void anIncompleteRequestGets400() {
        configure();
        TestPhone phone = phone();

        assertThat(phone.request("MESSAGE", BOB)
                        .without("From")
                        .send()
                        .awaitFinal()
                        .status())
                .isEqualTo(400);
        assertThat(phone.request("MESSAGE", BOB)
                        .header("l", "99")
                        .send()
                        .awaitFinal()
                        .status())
                .isEqualTo(400);
        assertThat(psap.requests()).isEmpty();
    }

    @Test
    void aNewConnectionTakesThePlaceOfTheQuietest() throws Exception {
        configure("max.connections", "2");
        Socket quiet = closing(new Socket(address.getAddress(), address.getPort()));
        TestPhone busy = tcpPhone();
        settle(busy);

        assertThat(tcpPhone().call(SOS).status()).isEqualTo(200);
        assertThat(quiet.getInputStream().read()).isEqualTo(-1);
        settle(busy);
    }

    @Test
    void damagedMessagesDoNotStopIt() {
        configure();
        TestPhone noise = phone();
        TestPhone caller = phone();
        String start = "BYE sip:" + text(address) + ";lr?a=b SIP/2.0";
        // Stays whole, so that responses go to our own socket and nowhere else.
        String via = "\r\nVia: SIP/2.0/UDP a.example;rport;branch=z9hG4bK1\r\n";
        String rest = "Route: \"a\" <sip:u@" + text(address) + ";lr;r2;hop=1>,<sips:[::1]>\r\n"
                + "From: <sip:a@b>;tag=1\r\nTo: <sip:a@b>;tag=2\r\nCall-ID: 1\r\nCSeq: 1 BYE\r\nl: 1\r\n\r\nx";
        Random random = new Random(3261);

        for (int i = 0; i < 2000; i++) {
            noise.send(
                    ((i % 2 == 0 ? damaged(start, random) : start) + via + damaged(rest, random)).getBytes(ISO_8859_1));
            if (i % 50 == 0) {
                settle(caller);
            }
        }

        assertThat(caller.call(SOS).status()).isEqualTo(200);
    }

    @Test
    void aDamagedViaStillLeadsBackToItsSource() {
        InetSocketAddress source = new InetSocketAddress("127.1.2.3", 4242);
        Random random = new Random(3581);

        for (int i = 0; i < 10_000; i++) {
            String written = damaged("SIP/2.0/UDP [::1]:1 (c);received=127.9.9.9;x=\"a\";rport=9", random);
            Via passedOn = Via.of(Via.of(written).receivedFrom(source).toString());

            assertThat(passedOn.responseAddress()).contains(source.getAddress());
            assertThat(passedOn.parameter("rport")).isIn("", "4242");
        }
    }

    private static String damaged(String text, Random random) {
        String damage = "\0\r\n \t\"\\<>[](),;:=?@%9\u00ff";
        StringBuilder result = new StringBuilder(text);
        for (int cuts = 1 + random.nextInt(3); cuts > 0; cuts--) {
            int at = random.nextInt(result.length());
            result.replace(at, at + random.nextInt(3), "" + damage.charAt(random.nextInt(damage.length())));
        }
        return result.toString();
    }
}
