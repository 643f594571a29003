package org.lisdiscovery.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.EmergencyCall;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.api.sip.EmergencyCallListener;
import org.lisdiscovery.api.sip.Role;

class ListenerTest extends CallFixture {
    private static final String OWN = "Geolocation: <https://own.example/>";

    private final List<EmergencyCall> heard = new CopyOnWriteArrayList<>();
    private final EmergencyCallListener listener = heard::add;

    @Test
    void hearsOfAnEmergencyCallOnceAndOfNoOther() {
        calls.addListener(listener);

        Amendment amendment = amend(Role.B2BUA, invite("i: a84b\u001b4c76"));
        assertThat(amendment.afterRefusal(415)).isPresent();
        amend(Role.PROXY, request("INVITE", "tel:5550100", null));
        amend(Role.PROXY, invite("To: <sip:911@example.com>;tag=1"));
        calls.removeListener(listener);
        amend(Role.PROXY, invite());

        assertThat(heard(1))
                .containsExactly(new EmergencyCall(
                        NOW,
                        "a84b 4c76",
                        "sip:911@example.com",
                        "",
                        Carries.LOCATED,
                        amendment.report().orElseThrow()));
    }

    @Test
    void hearsWhoseLocationTheCallCarries() {
        calls.addListener(listener);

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
            unconfigured.addListener(listener);

            await(unconfigured.locate(invite(), Role.PROXY, PHONE));
            await(unconfigured.locate(invite(OWN), Role.PROXY, PHONE));
        }

        assertThat(heard(2)).extracting(EmergencyCall::carries).containsExactly(Carries.NONE, Carries.OWN);
    }

    @Test
    void oneThatThrowsHarmsNeitherTheCallNorTheOthers() {
        calls.addListener(call -> {
            throw new NoClassDefFoundError();
        });
        calls.addListener(listener);

        assertThat(added(amend(Role.PROXY, invite()))).contains("Geolocation: <" + LOCATION_URI + ">");
        assertThat(heard(1)).hasSize(1);
    }

    @Test
    void oneThatHangsHoldsNeitherCallsNorOthersAndLearnsWhatItMissed() {
        int total = 4200;
        CompletableFuture<Void> released = new CompletableFuture<>();
        AtomicLong handled = new AtomicLong();
        AtomicLong missed = new AtomicLong();
        calls.addListener(new EmergencyCallListener() {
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
        calls.addListener(listener);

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
