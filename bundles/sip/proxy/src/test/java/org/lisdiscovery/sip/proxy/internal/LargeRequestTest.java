package org.lisdiscovery.sip.proxy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ServerSocket;
import java.nio.channels.SocketChannel;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

class LargeRequestTest extends OnTheWire {
    @BeforeEach
    void conveyByValue() {
        calls.configure(Map.of("convey", "value"));
    }

    @Test
    void over1300BytesGoByTcp() {
        configure();
        TestCall call = phone().invite(SOS).send();

        TestSipMessage invite = psap.awaitRequest("INVITE");
        assertThat(invite.transport()).isEqualTo("TCP");
        assertThat(invite.values("Via").get(0)).startsWith("SIP/2.0/TCP ");
        assertThat(invite.values("Record-Route")).singleElement().asString().doesNotContain("transport");
        assertThat(invite.bodyText()).contains(call.request().bodyText(), ScriptedLocator.PIDF);
        assertThat(invite.header("Content-Type").orElseThrow()).startsWith("multipart/mixed");
        assertThat(call.awaitFinal().status()).isEqualTo(200);
        assertThat(psap.hangUp(invite).status()).isEqualTo(200);
    }

    @Test
    void aCancelFollowsItsInviteOntoTcp() {
        configure();
        psap.ring();
        TestCall call = phone().invite(SOS).send();
        call.awaitStatus(180);

        call.cancel();

        assertThat(call.awaitFinal().status()).isEqualTo(487);
        assertThat(psap.awaitRequest("CANCEL").transport()).isEqualTo("TCP");
    }

    @Test
    void byUdpAfterAllIfTcpIsRefused() {
        assertBothKindsArriveByUdp(closing(TestPsap.startUdpOnly()));
    }

    @Test
    void byUdpAfterAllIfNobodyReadsTheConnection() throws IOException {
        TestPsap udpOnly = closing(TestPsap.startUdpOnly());
        closing(new ServerSocket(
                udpOnly.address().getPort(), 5, udpOnly.address().getAddress()));

        assertBothKindsArriveByUdp(udpOnly);
    }

    @Test
    void byUdpAfterAllIfTheConnectionAttemptIsDropped() throws IOException {
        TestPsap udpOnly = closing(TestPsap.startUdpOnly());
        closing(new ServerSocket(
                udpOnly.address().getPort(), 1, udpOnly.address().getAddress()));
        // A listener whose queue is full drops further attempts, as a firewall does.
        for (int i = 0; i < 4; i++) {
            SocketChannel filler = closing(SocketChannel.open());
            filler.configureBlocking(false);
            filler.connect(udpOnly.address());
        }

        assertBothKindsArriveByUdp(udpOnly);
    }

    @Test
    void ifFragmentsAreLostTooTheCallGoesOnByReference() {
        TestPsap udpOnly = closing(TestPsap.startUdpOnly())
                .answer(request -> request.bytes().length > 1300 ? TestPsap.SILENCE : 200);
        configure("next.hops", udpOnly.uri());
        TestPhone phone = phone();
        // The proxy learns that there is no TCP before the clock of the call below starts.
        phone.request("MESSAGE", BOB).body("text/plain", new byte[2000]).send();
        udpOnly.awaitRequest("MESSAGE");
        configure("failover.millis", "100");

        assertThat(phone.call(SOS).status()).isEqualTo(200);
        assertThat(udpOnly.requests("INVITE")).anyMatch(invite -> invite.text().contains("Geolocation: <https:"));
    }

    private void assertBothKindsArriveByUdp(TestPsap at) {
        configure("next.hops", at.uri());
        TestPhone phone = phone();

        TestCall ordinary =
                phone.request("MESSAGE", BOB).body("text/plain", new byte[2000]).send();
        assertThat(phone.call(SOS).status()).isEqualTo(200);
        assertThat(ordinary.awaitFinal().status()).isEqualTo(200);

        TestSipMessage invite = at.awaitRequest("INVITE");
        assertThat(invite.values("Via").get(0)).startsWith("SIP/2.0/UDP ").contains(";rport");
        assertThat(invite.values("Record-Route")).hasSize(1);
        assertThat(invite.bodyText()).contains(ScriptedLocator.PIDF);
    }
}
