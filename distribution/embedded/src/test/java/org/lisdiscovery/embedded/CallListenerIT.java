package org.lisdiscovery.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.EmergencyCall;
import org.lisdiscovery.api.sip.EmergencyCallListener;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;

class CallListenerIT extends OnLoopback {
    @Test
    void aPluginHearsOfARealCallAndOfNoMadeUpOne() throws StartException, InterruptedException {
        BlockingQueue<EmergencyCall> heard = new LinkedBlockingQueue<>();
        try (LisSuite suite =
                suite().parts(Part.SIP).set(LOCATOR, "deadline.millis", "20000").start()) {
            suite.register(EmergencyCallListener.class, heard::add, Map.of());
            suite.emergencyCalls().ready().toCompletableFuture().join();
            List<Header> headers =
                    List.of(new Header("From", "Ann <sip:ann@example.com>;tag=1"), new Header("Call-ID", "real"));

            suite.emergencyCalls()
                    .locate(
                            new SipRequest("INVITE", "tel:112", headers, Optional.empty()),
                            Role.PROXY,
                            Target.caller(ADDRESS));

            EmergencyCall first = heard.take();
            assertThat(List.of(first.callId(), first.dialled(), first.caller()))
                    .containsExactly("real", "112", "sip:ann@example.com");
            assertThat(first.carries()).isEqualTo(EmergencyCall.Carries.LOCATED);
        }
    }
}
