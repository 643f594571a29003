package org.lisdiscovery.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.spi.CallObserver;
import org.lisdiscovery.spi.CallObserver.Carries;
import org.lisdiscovery.spi.CallObserver.EmergencyCall;

class ObserverTest extends CallFixture {
    private static final String OWN = "Geolocation: <https://own.example/>";

    private final List<EmergencyCall> heard = new CopyOnWriteArrayList<>();
    private final CallObserver observer = heard::add;

    @Test
    void hearsOfAnEmergencyCallOnceAndOfNoOther() {
        calls.addObserver(observer);

        Amendment amendment = amend(Role.B2BUA, invite("i: a84b\u001b4c76"));
        assertThat(amendment.afterRefusal(415)).isPresent();
        amend(Role.PROXY, request("INVITE", "tel:5550100", null));
        amend(Role.PROXY, invite("To: <sip:911@example.com>;tag=1"));
        calls.removeObserver(observer);
        amend(Role.PROXY, invite());

        assertThat(heard(1))
                .containsExactly(new EmergencyCall(
                        NOW, "a84b 4c76", Carries.LOCATED, amendment.report().orElseThrow()));
    }

    @Test
    void hearsWhoseLocationTheCallCarries() {
        calls.addObserver(observer);

        amend(Role.PROXY, invite(OWN));
        locator.findsNothing("none");
        amend(Role.PROXY, invite());
        configure("default.location.civic=country=US");
        amend(Role.PROXY, invite());

        assertThat(heard(3))
                .extracting(EmergencyCall::carries)
                .containsExactly(Carries.OWN, Carries.NONE, Carries.DEFAULT);
    }

    @Test
    void hearsOfCallsThatCouldNotBeAmended() {
        try (EmergencyCallService unconfigured = new EmergencyCallService(properties("trusted.hops=sbc"))) {
            unconfigured.addObserver(observer);

            await(unconfigured.locate(invite(), Role.PROXY, PHONE));
            await(unconfigured.locate(invite(OWN), Role.PROXY, PHONE));
        }

        assertThat(heard(2)).extracting(EmergencyCall::carries).containsExactly(Carries.NONE, Carries.OWN);
    }

    @Test
    void oneThatThrowsHarmsNeitherTheCallNorTheOthers() {
        calls.addObserver(call -> {
            throw new NoClassDefFoundError();
        });
        calls.addObserver(observer);

        assertThat(added(amend(Role.PROXY, invite()))).contains("Geolocation: <" + LOCATION_URI + ">");
        assertThat(heard(1)).hasSize(1);
    }

    @Test
    void oneThatHangsHoldsNeitherCallsNorOthersAndLearnsWhatItMissed() {
        int total = 4200;
        CompletableFuture<Void> released = new CompletableFuture<>();
        AtomicLong handled = new AtomicLong();
        AtomicLong missed = new AtomicLong();
        calls.addObserver(new CallObserver() {
            @Override
            public void handled(EmergencyCall call) {
                released.join();
                handled.incrementAndGet();
            }

            @Override
            public void missed(long count) {
                missed.addAndGet(count);
            }
        });
        calls.addObserver(observer);

        CallLogTest.logged(() -> {
            for (int i = 0; i < total; i++) {
                amend(Role.PROXY, invite());
            }
        });
        assertThat(heard(total)).hasSize(total);
        released.complete(null);

        Awaitility.await().until(() -> handled.get() + missed.get() == total);
        assertThat(missed).hasPositiveValue();
    }

    private List<EmergencyCall> heard(int count) {
        Awaitility.await().until(() -> heard.size() >= count);
        return heard;
    }
}
