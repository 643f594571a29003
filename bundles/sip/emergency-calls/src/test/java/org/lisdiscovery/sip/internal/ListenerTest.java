package org.lisdiscovery.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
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
                        "911",
                        false,
                        "",
                        Carries.LOCATED,
                        amendment.report().orElseThrow()));
    }

    @Test
    void hearsOnceOfACallThatIsSentAgainButOfEachCallerWhoCopiesIt() {
        configure("trusted.hops=192.0.2.1");
        calls.addListener(listener);
        String from = "From: <sip:ann@example.com>;tag=1";
        Target pbx = source("192.0.2.1", 5060, Transport.UDP);

        amend(Role.PROXY, invite("i: 1", from));
        amend(Role.PROXY, invite("i: 1", from, "Authorization: Digest"), source("198.51.100.7", 7, Transport.TCP));
        calls.passed(invite("i: 1", from), PHONE, "late");
        amend(Role.PROXY, invite("i: 1", from), source("198.51.100.8", 5062, Transport.UDP));
        amend(Role.PROXY, invite("i: 1", from, "P-Asserted-Identity: <sip:1@pbx>"), pbx);
        amend(Role.PROXY, invite("i: 1", from, "P-Asserted-Identity: <sip:2@pbx>"), pbx);
        await(calls.dryRun(invite("i: dry", from), Role.PROXY, PHONE));
        amend(Role.PROXY, request("INVITE", "urn:service:test.sos", null, "i: 1", from));
        calls.passed(invite("i: 2", from), PHONE, "overloaded");

        assertThat(heard(6))
                .extracting(call -> call.caller() + " " + call.dialled() + " " + call.test() + " " + call.callId())
                .containsExactly(
                        "sip:ann@example.com 911 false 1",
                        "sip:ann@example.com 911 false 1",
                        "sip:1@pbx 911 false 1",
                        "sip:2@pbx 911 false 1",
                        "sip:ann@example.com urn:service:test.sos true 1",
                        "sip:ann@example.com 911 false 2");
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
