package org.lisdiscovery.sip.proxy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;

/** Calls that come faster than the SIP thread takes them. It is held up where it asks whether a call is an emergency. */
class BacklogTest extends OnTheWire {
    private final Semaphore gate = new Semaphore(0);
    private final List<Duration> waits = new CopyOnWriteArrayList<>();
    private volatile Duration eachTakes = Duration.ZERO;

    @Test
    void aBurstOfMoreThanOneTurnIsWorkedOffWithoutAFurtherDatagram() {
        burst(80);

        eventually(() -> branches(psap.requests("INVITE")).size() == 80);
    }

    @Test
    void whenItLastsLateCallsGoOnWithoutALookupAndEarlierOnesAreChargedTheirWait() {
        eachTakes = Duration.ofMillis(8);

        burst(250);

        eventually(() -> branches(psap.requests("INVITE")).size() == 250);
        assertThat(waits).hasSizeBetween(50, 249).anyMatch(waited -> waited.compareTo(eachTakes) >= 0);
        assertThat(locator.located).hasSameSizeAs(waits);
    }

    @Test
    void aCallThatHasPassedWithoutALookupDoesNotGetOneWhenItIsRepeated() {
        configure("max.calls", "1");
        locator.hold();
        TestCall filling = phone().invite(SOS).send();
        eventually(() -> locator.located.size() == 1);
        TestPhone phone = phone();
        phone.send(invite(1));
        psap.awaitRequest("INVITE");
        locator.letGo();
        filling.complete();

        phone.send(invite(1));

        eventually(() -> psap.requests("INVITE").stream()
                        .filter(invite -> invite.header("Call-ID").equals(Optional.of("1")))
                        .count()
                == 2);
        assertThat(locator.located).hasSize(1);
    }

    private static byte[] invite(int number) {
        return ("INVITE " + SOS + " SIP/2.0\r\nv: SIP/2.0/UDP a;rport;branch=z9hG4bK" + number
                        + "\r\nf: <sip:a@a>;tag=1\r\nt: <" + SOS + ">\r\nCall-ID: " + number
                        + "\r\nCSeq: 1 INVITE\r\n\r\n")
                .getBytes(StandardCharsets.US_ASCII);
    }

    private void burst(int count) {
        configure();
        proxy.bindEmergencyCalls(new Slowed());
        TestPhone phone = phone();
        for (int i = 0; i < count; i++) {
            phone.send(invite(i));
        }
        gate.release(count);
    }

    private final class Slowed implements EmergencyCalls {
        @Override
        public boolean isEmergency(String requestUri) {
            gate.acquireUninterruptibly();
            for (long end = System.nanoTime() + eachTakes.toNanos(); System.nanoTime() < end; ) {
                LockSupport.parkNanos(end - System.nanoTime());
            }
            return true;
        }

        @Override
        public CompletionStage<Amendment> locate(SipRequest request, Role role, Target source) {
            throw new AssertionError("the proxy must say how long the call has waited");
        }

        @Override
        public CompletionStage<Amendment> locate(SipRequest request, Role role, Target source, Duration waited) {
            waits.add(waited);
            return calls.locate(request, role, source, waited);
        }

        @Override
        public void registered(SipRequest register, Target source) {}

        @Override
        public CompletionStage<Void> ready() {
            return calls.ready();
        }
    }
}
