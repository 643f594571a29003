package org.lisdiscovery.sip.proxy.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

class RoutingTest extends OnTheWire {
    @Test
    void anOrdinaryCallPassesWholeAndWithoutState() {
        configure();
        TestCall call = phone().invite(BOB).send();

        assertThat(call.awaitFinal().status()).isEqualTo(200);
        assertThat(call.sendInDialog("INVITE").status()).isEqualTo(200);
        assertThat(call.hangUp().status()).isEqualTo(200);

        assertThat(call.responses()).map(TestSipMessage::status).containsExactly(200);
        assertThat(call.responses().get(0).values("Via")).hasSize(1);
        assertThat(psap.requests())
                .map(TestSipMessage::method)
                .containsExactly("INVITE", "ACK", "INVITE", "ACK", "BYE");
        assertThat(psap.requests()).allSatisfy(request -> {
            assertThat(request.header("Max-Forwards")).contains("69");
            assertThat(request.values("Route")).isEmpty();
            assertThat(request.values("Via")).hasSize(2);
        });
        assertThat(psap.awaitRequest("INVITE").values("Record-Route"))
                .singleElement()
                .asString()
                .startsWith("<sip:" + text(address) + ";lr");
        assertThat(locator.located).isEmpty();
    }

    @Test
    void aRetransmissionACancelAndAnAckShareTheBranchOfTheirInvite() {
        configure();
        psap.ring();
        TestCall call = phone().invite(BOB).send();
        call.retransmit();
        call.awaitStatus(180);

        assertThat(call.cancel().status()).isEqualTo(200);
        assertThat(call.awaitFinal().status()).isEqualTo(487);
        psap.awaitRequest("ACK");
        assertThat(psap.requests()).hasSize(4);
        assertThat(branches(psap.requests())).hasSize(1);
    }

    @Test
    void theNextHopHangsUpOnAPhoneBehindANat() {
        configure();
        for (TestPhone phone : List.of(phone(), tcpPhone())) {
            TestCall call = phone.invite(SOS)
                    .without("Contact")
                    .header("Contact", "<sip:caller@127.0.0.1:9>")
                    .send();
            call.awaitFinal();

            assertThat(psap.hangUp(inviteOf(call, psap)).status()).isEqualTo(200);
            TestSipMessage bye = phone.awaitRequest("BYE");
            assertThat(bye.requestUri()).isEqualTo("sip:caller@127.0.0.1:9");
            assertThat(bye.values("Route")).isEmpty();
        }
    }

    @Test
    void twoTransportsGetTwoRecordRoutes() {
        configure();

        assertThat(tcpPhone().call(BOB).status()).isEqualTo(200);

        assertThat(psap.awaitRequest("INVITE").values("Record-Route"))
                .satisfiesExactly(
                        onward -> assertThat(onward).startsWith("<sip:" + text(address) + ";lr;r2=on"),
                        inward -> assertThat(inward).startsWith("<sip:" + text(address) + ";transport=tcp;lr;r2=on"));
        assertThat(psap.awaitRequest("BYE").values("Route")).isEmpty();
    }

    @Test
    void aNextHopOnTcpCarriesCallsInBothDirections() {
        configure("next.hops", psap.uri() + ";transport=tcp");
        TestCall call = phone().invite(BOB).send();
        call.awaitFinal();

        assertThat(psap.hangUp(psap.awaitRequest("INVITE")).status()).isEqualTo(200);
        assertThat(psap.requests()).map(TestSipMessage::transport).containsOnly("TCP");
    }

    @Test
    void aCallerCannotSendAnywhereButToTheNextHop() {
        configure();
        TestPsap victim = closing(TestPsap.start());
        for (TestPhone phone : List.of(phone(), tcpPhone())) {
            phone.request("MESSAGE", victim.uri()).send().awaitFinal();
            phone.request("MESSAGE", BOB)
                    .without("To")
                    .header("To", "<" + BOB + ">;tag=1")
                    .header(
                            "Route",
                            "<sip:" + text(address) + ";lr;flow=udp-7f000001-"
                                    + victim.address().getPort() + ">")
                    .header("Route", "<" + victim.uri() + ";lr>")
                    .send()
                    .awaitFinal();
        }
        phone().request("MESSAGE", victim.uri())
                .without("Via")
                .header("Via", "SIP/2.0/UDP " + text(psap.address()) + ";rport;branch=z9hG4bKposing")
                .send()
                .awaitFinal();

        assertThat(branches(psap.requests("MESSAGE"))).hasSize(5);
        assertThat(victim.requests()).isEmpty();
    }

    @Test
    void aForgedResponseIsNotReflected() {
        configure();
        TestPhone victim = phone();
        TestPhone forger = phone();

        forger.send(("SIP/2.0 200 OK\r\nVia: SIP/2.0/UDP " + text(address) + ";branch=z9hG4bKlis00.0\r\n"
                        + "Via: SIP/2.0/UDP " + text(victim.address()) + ";received=127.0.0.1;branch=z9hG4bK1\r\n"
                        + "From: <sip:a@b>;tag=1\r\nTo: <sip:a@b>\r\nCall-ID: forged\r\nCSeq: 1 INVITE\r\n\r\n")
                .getBytes(ISO_8859_1));
        settle(forger);
        settle(victim);

        assertThat(victim.received()).map(TestSipMessage::method).containsExactly("INFO");
    }

    @Test
    void theNextHopCallsOutOverUdpAndFromAnEphemeralTcpPort() {
        configure();
        TestPsap callee = closing(TestPsap.start());
        TestPhone udpHop = phone();
        configure("next.hops", psap.uri() + " sip:" + text(udpHop.address()));

        assertThat(udpHop.call(callee.uri()).status()).isEqualTo(200);
        TestCall overTcp = tcpPhone()
                .request("MESSAGE", callee.uri())
                .without("Via")
                .header("Via", "SIP/2.0/TCP " + text(psap.address()) + ";branch=z9hG4bKhop")
                .send();

        assertThat(overTcp.awaitFinal().status()).isEqualTo(200);
        assertThat(callee.requests()).map(TestSipMessage::method).startsWith("INVITE", "ACK", "BYE", "MESSAGE");
        assertThat(udpHop.request("REGISTER", callee.uri()).send().awaitFinal().status())
                .isEqualTo(200);
        assertThat(udpHop.call("tel:123").status()).isEqualTo(416);
        assertThat(udpHop.call("sip:loop@" + text(address)).status()).isEqualTo(404);
        assertThat(psap.requests()).isEmpty();
    }

    @Test
    void aRegisteredPhoneIsCalledBackAlongItsPath() {
        configure("next.hop.sources", "127.0.0.9");
        TestPhone phone = tcpPhone();
        phone.request("REGISTER", "sip:example.com").header("k", "path").send().awaitFinal();

        TestCall back = closing(TestPhone.udp("127.0.0.9", address))
                .invite("sip:caller@127.0.0.1:9")
                .header("Route", psap.awaitRequest("REGISTER").header("Path").orElseThrow())
                .send();

        assertThat(back.complete().status()).isEqualTo(200);
        assertThat(phone.awaitRequest("BYE").transport()).isEqualTo("TCP");
    }

    @Test
    void strictRoutersAreServedOnBothSides() {
        configure("next.hop.sources", "127.0.0.9");
        TestPsap strict = closing(TestPsap.start());

        closing(TestPhone.udp("127.0.0.9", address))
                .request("MESSAGE", "sip:" + text(address) + ";lr")
                .header("Route", "<" + strict.uri() + ">, \"a, b\" <sip:further.example;lr>")
                .header("Route", "<" + BOB + ">")
                .send()
                .awaitFinal();

        TestSipMessage message = strict.awaitRequest("MESSAGE");
        assertThat(message.requestUri()).isEqualTo(strict.uri());
        assertThat(message.values("Route")).containsExactly("\"a, b\" <sip:further.example;lr>", "<" + BOB + ">");
    }

    @Test
    void theAdvertisedAddressIsWrittenAndEveryOwnNameIsRecognised() {
        configure("advertised.address", "edge.example:5070", "aliases", "sip.example");
        TestPhone phone = phone();

        for (String own : List.of("edge.example:5070", "SIP.example", text(address))) {
            phone.invite(BOB)
                    .header("Route", "<sip:" + own + ";lr>, <sip:esrp.example;lr>")
                    .send()
                    .complete();

            TestSipMessage invite = psap.awaitRequest("INVITE");
            assertThat(invite.values("Route")).containsExactly("<sip:esrp.example;lr>");
            assertThat(invite.values("Via").get(0)).startsWith("SIP/2.0/UDP edge.example:5070;");
            assertThat(invite.values("Record-Route").get(0)).startsWith("<sip:edge.example:5070;lr");
            assertThat(psap.awaitRequest("BYE").values("Route")).isEmpty();
        }
    }

    @Test
    void maxForwardsIsAddedAndEnforced() {
        configure();
        TestPhone phone = phone();

        TestCall looping = phone.invite(BOB)
                .without("Max-Forwards")
                .header("Max-Forwards", "0")
                .send();
        assertThat(looping.awaitFinal().status()).isEqualTo(483);
        assertThat(phone.request("OPTIONS", "sip:" + text(address))
                        .send()
                        .awaitFinal()
                        .status())
                .isEqualTo(200);
        phone.request("FROBNICATE", BOB).without("Max-Forwards").send().awaitFinal();

        assertThat(psap.requests()).singleElement().satisfies(request -> {
            assertThat(request.method()).isEqualTo("FROBNICATE");
            assertThat(request.header("Max-Forwards")).contains("70");
        });
    }

    @Test
    void aResponseGoesToTheViaPortUnlessRportIsAskedFor() {
        configure();
        TestPhone listener = phone();

        phone().request("MESSAGE", BOB)
                .without("Via")
                .header("Via", "SIP/2.0/UDP " + text(listener.address()) + ";branch=z9hG4bKelsewhere")
                .send();

        eventually(() -> listener.received().size() == 1);
    }

    @Test
    void ipv6WorksAndAWildcardBridgesTheFamilies() throws Exception {
        InetAddress six = InetAddress.getByName("::1");
        assumeTrue(NetworkInterface.getByInetAddress(six) != null, "no IPv6 loopback");
        TestPsap psap6 = closing(TestPsap.start(six));
        assertThat(configure("listen", "[::1]:0", "next.hops", psap6.uri()).get(0))
                .startsWith("udp [::1]:");

        TestCall call = closing(TestPhone.udp("::1", address)).invite(SOS).send();
        call.awaitFinal();
        TestSipMessage invite = psap6.awaitRequest("INVITE");
        assertThat(invite.values("Via").get(1)).contains(";received=::1");
        assertThat(locator.located.get(0).address()).contains(six);
        assertThat(psap6.hangUp(invite).status()).isEqualTo(200);

        configure("listen", "[::]:0");
        int port = address.getPort();
        call = closing(TestPhone.udp("127.0.0.1", new InetSocketAddress("127.0.0.1", port)))
                .invite(BOB)
                .send();
        assertThat(call.complete().values("Record-Route"))
                .satisfiesExactly(
                        onward -> assertThat(onward).startsWith("<sip:[::1]:" + port),
                        inward -> assertThat(inward).startsWith("<sip:127.0.0.1:" + port));
        assertThat(psap6.awaitRequest("BYE").values("Route")).isEmpty();
    }
}
