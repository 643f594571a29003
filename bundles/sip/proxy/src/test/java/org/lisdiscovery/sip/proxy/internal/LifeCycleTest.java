package org.lisdiscovery.sip.proxy.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

class LifeCycleTest extends OnTheWire {
    @Test
    void readyNamesItsSocketsAndWaitsForEmergencyCalls() {
        ProxyService alone = closing(new ProxyService(Map.of("listen", "localhost:0", "next.hops", psap.uri())));
        CompletableFuture<List<String>> ready = alone.ready().toCompletableFuture();
        configure();
        assertThat(ready).isNotDone();

        alone.bindEmergencyCalls(calls);

        int port = socket(ready.join().get(0)).getPort();
        assertThat(ready.join()).containsExactly("udp 127.0.0.1:" + port, "tcp 127.0.0.1:" + port);
        assertThat(psap.requests()).isEmpty();
        assertThat(locator.located).isEmpty();
    }

    @Test
    void withoutANextHopItIsIdle() throws Exception {
        configure();

        apply("next.hops", "");

        assertThatThrownBy(proxy.ready().toCompletableFuture()::join).hasMessageContaining("no next hop");
        assertThat(proxy.serving()).isEmpty();
        eventually(() -> isFree(address));
    }

    @Test
    void aBusyPortIsReportedAndTriedAgain() throws Exception {
        TestPsap squatter = closing(TestPsap.start());
        address = squatter.address();
        apply("listen", text(address));
        assertThatThrownBy(proxy.ready().toCompletableFuture()::join)
                .hasMessageContaining("cannot listen on tcp " + text(address));
        assertThat(proxy.serving().orElseThrow().fault().orElseThrow()).contains("cannot listen on tcp");
        TestPhone phone = phone();

        squatter.close();

        eventually(() -> {
            phone.request("MESSAGE", BOB).send();
            return !psap.requests().isEmpty();
        });
        assertThat(proxy.serving().orElseThrow().fault()).isEmpty();
        assertThat(proxy.serving().orElseThrow().sockets()).contains("udp " + text(address));
    }

    @Test
    void aNextHopWithoutAnAddressIsAFault() {
        apply("next.hops", "sip:pbx.example");

        eventually(() -> proxy.serving().orElseThrow().fault().orElse("").contains("no next hop has an address"));
    }

    @ParameterizedTest
    @CsvSource({
        "listen, proxy.example:5060, has a name",
        "next.hops, pbx.example, is not a SIP URI",
        "next.hops, sip:pbx.example:70000, is not a SIP URI",
        "next.hops, sip:pbx.example;transport=sctp, needs a transport",
        "next.hops, sips:pbx.example;transport=udp, at once",
        "advertised.address, 0.0.0.0, nothing that others can send to",
        "tls.listen, 127.0.0.1:0, set tls.key.file",
        "tls.trust.file, /no/such/file, does not exist",
        "max.message.bytes, 10, out of range"
    })
    void aBadValueIsRefusedByKeyAndTheLastGoodOneStays(String key, String value, String cause) {
        List<String> listening = configure();

        assertThat(configure(key, value)).isEqualTo(listening);

        assertThat(proxy.configuration().refusal().orElseThrow())
                .startsWith(key + ": ")
                .contains(cause);
        settle(phone());
    }

    @Test
    void itIsNotItsOwnNextHop() {
        apply("listen", text(psap.address()));

        assertThatThrownBy(proxy.ready().toCompletableFuture()::join)
                .hasMessageContaining("where the proxy itself listens");
    }

    @Test
    void reconfiguringKeepsSocketsWaitingCallsAndDialogs() {
        List<String> listening = configure();
        TestPhone phone = tcpPhone();
        TestCall established = phone.invite(BOB).send();
        established.awaitFinal();
        locator.hold();
        TestCall waiting = phone.invite(SOS).send();
        waiting.awaitStatus(100);
        TestPsap replacement = closing(TestPsap.start());

        assertThat(configure("next.hops", replacement.uri())).isEqualTo(listening);
        locator.letGo();

        assertThat(waiting.complete().status()).isEqualTo(200);
        assertThat(replacement.awaitRequest("INVITE").header("Geolocation")).isPresent();
        established.sendInDialog("INFO");
        assertThat(psap.requests("INFO")).isNotEmpty();
        assertThat(psap.hangUp(psap.awaitRequest("INVITE")).status()).isEqualTo(200);
        phone.awaitRequest("BYE");
    }

    @Test
    void anOldListenAddressSeesItsWaitingCallThrough() {
        configure();
        InetSocketAddress old = address;
        locator.hold();
        TestCall waiting = phone().invite(SOS).send();
        waiting.awaitStatus(100);

        configure("listen", "127.0.0.2:0");
        settle(phone());
        locator.letGo();

        waiting.awaitStatus(200);
        assertThat(inviteOf(waiting, psap).header("Geolocation")).isPresent();
        eventually(() -> isFree(old));
    }

    @Test
    void stoppingWaitsForTheLocationAndTheAnswerAndLeavesThePath() {
        configure("stop.wait.millis", "60000");
        locator.hold();
        TestPhone phone = phone();
        TestCall waiting = phone.invite(SOS).send();
        waiting.awaitStatus(100);

        CompletableFuture<Void> stopped = CompletableFuture.runAsync(proxy::close, task -> new Thread(task).start());
        eventually(() -> phone.request("MESSAGE", BOB)
                .send()
                .awaitFinal()
                .values("Record-Route")
                .isEmpty());
        locator.letGo();

        waiting.awaitStatus(200);
        TestSipMessage invite = psap.awaitRequest("INVITE");
        assertThat(invite.header("Geolocation")).isPresent();
        assertThat(invite.header("Record-Route")).isEmpty();
        stopped.join();
        assertThatThrownBy(proxy.ready().toCompletableFuture()::join).hasMessageContaining("stopped");
    }

    @Test
    void aCallWhoseLookupOutlastsTheStopGoesOnAndIsAnsweredAfterTheRestart() {
        configure();
        psap.ring();
        locator.hold();
        TestCall waiting = phone().invite(SOS).send();
        waiting.awaitStatus(100);

        restart("listen", text(address));
        psap.respond(psap.awaitRequest("INVITE"), 200);

        assertThat(waiting.complete().status()).isEqualTo(200);
    }

    @Test
    void nothingIsLeftAfterStopping() {
        configure();
        tcpPhone().call(SOS);

        proxy.close();

        assertThat(isFree(address)).isTrue();
        eventually(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("lis-proxy")));
    }

    private static boolean isFree(InetSocketAddress socket) {
        try (DatagramSocket udp = new DatagramSocket(socket);
                ServerSocket tcp = new ServerSocket(socket.getPort(), 1, socket.getAddress())) {
            return udp.isBound() && tcp.isBound();
        } catch (IOException e) {
            return false;
        }
    }
}
