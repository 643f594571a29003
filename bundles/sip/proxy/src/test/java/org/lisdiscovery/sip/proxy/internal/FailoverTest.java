package org.lisdiscovery.sip.proxy.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

class FailoverTest extends OnTheWire {
    private final TestPsap second = closing(TestPsap.start());
    private final String both = psap.uri() + ", " + second.uri();

    @Test
    void anEmergencyCallLeavesASilentHopAndItsDialogStaysWithTheOneThatAnswered() {
        configure("next.hops", both, "failover.millis", "100");
        psap.answer(request -> request.method().equals("INVITE") ? TestPsap.SILENCE : 200);

        assertThat(phone().call(SOS).status()).isEqualTo(200);

        assertThat(second.awaitRequest("INVITE").header("Geolocation")).isPresent();
        assertThat(second.requests("BYE")).hasSize(1);
        assertThat(locator.located).hasSize(1);
        // The first was only slow, and must not be left ringing.
        psap.respond(psap.awaitRequest("INVITE"), 180);
        psap.awaitRequest("CANCEL");
        psap.awaitRequest("ACK");
        assertThat(psap.requests("BYE")).isEmpty();
    }

    @Test
    void aSlowHopCanStillTakeTheCall() {
        configure("next.hops", both, "failover.millis", "100");
        psap.staySilent();
        second.staySilent();
        TestCall call = phone().invite(SOS).send();
        second.awaitRequest("INVITE");

        psap.respond(psap.awaitRequest("INVITE"), 200);

        assertThat(call.awaitFinal().status()).isEqualTo(200);
        psap.awaitRequest("ACK");
    }

    @Test
    void a503OrARefusedConnectionLeadsToTheNextHopAtOnce() {
        TestPsap noTcp = closing(TestPsap.startUdpOnly());
        configure("next.hops", noTcp.uri() + ";transport=tcp " + both);
        psap.refuse(503);
        TestCall call = phone().invite(SOS).send();

        assertThat(call.complete().status()).isEqualTo(200);

        assertThat(call.responses()).map(TestSipMessage::status).containsOnly(100, 200);
        psap.awaitRequest("ACK");
        assertThat(second.awaitRequest("INVITE").header("Geolocation")).isPresent();
        assertThat(phone().call(BOB).status()).isEqualTo(200);
    }

    @Test
    void whenEveryHopFailsTheCallerIsToldSo() {
        configure("next.hops", both, "failover.millis", "100");
        psap.staySilent();
        second.refuse(503);

        assertThat(phone().call(SOS).status()).isEqualTo(503);
    }

    @Test
    void anyOtherRefusalIsFinal() {
        configure("next.hops", both);
        psap.refuse(486);

        assertThat(phone().call(SOS).status()).isEqualTo(486);
        assertThat(second.requests()).isEmpty();
    }

    @Test
    void ordinaryTrafficLeavesADeadHopAndComesBack() {
        configure("next.hops", both, "failover.millis", "100");
        psap.staySilent();
        TestPhone phone = phone();
        TestCall call = phone.invite(BOB).send();

        eventually(() -> {
            call.retransmit();
            return !call.responses().isEmpty();
        });
        assertThat(call.complete().status()).isEqualTo(200);
        assertThat(second.requests("BYE")).hasSize(1);

        psap.answer(request -> 200);
        eventually(() -> {
            phone.request("MESSAGE", BOB).send().awaitFinal();
            return !psap.requests("MESSAGE").isEmpty();
        });
    }

    @Test
    void aCallerOnTcpNeedsNoRetransmissionToLeaveADeadHop() {
        configure("next.hops", both, "failover.millis", "100");
        psap.staySilent();

        assertThat(tcpPhone().request("MESSAGE", BOB).send().awaitFinal().status())
                .isEqualTo(200);
    }

    @Test
    void aStatelessCancelFindsItsInviteAfterTheOrderHasChanged() {
        configure("next.hops", both);
        psap.answer(request -> request.method().equals("INVITE") ? 180 : 503);
        TestPhone phone = phone();
        TestCall call = phone.invite(BOB).send();
        call.awaitStatus(180);
        assertThat(phone.request("MESSAGE", BOB).send().awaitFinal().status()).isEqualTo(503);

        call.cancel();

        assertThat(call.awaitFinal().status()).isEqualTo(487);
    }

    @Test
    void namesAreResolvedAheadAndTheirAddressesOutliveTheDns() {
        AtomicReference<List<InetAddress>> dns = new AtomicReference<>(List.of());
        apply("next.hops", "sip:hop.example:" + psap.address().getPort());
        CompletableFuture<List<String>> ready = proxy.ready().toCompletableFuture();
        proxy.bindResolver(new FakeHopResolver(() -> CompletableFuture.completedFuture(dns.get())));
        assertThatThrownBy(ready::join).hasMessageContainingAll("next.hops", "hop.example");

        dns.set(List.of(psap.address().getAddress()));
        configure("next.hop.sources", "127.0.0.9");
        TestPhone hop = closing(TestPhone.udp("127.0.0.9", address));
        assertThat(hop.call("sip:bob@phone.example:" + second.address().getPort())
                        .status())
                .isEqualTo(200);

        dns.set(List.of());
        configure();
        assertThat(hop.call("sip:bob@phone.example").status()).isEqualTo(503);
        proxy.bindResolver(new FakeHopResolver(CompletableFuture::new));
        assertThat(phone().call(SOS).status()).isEqualTo(200);
    }
}
