package org.lisdiscovery.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.common.status.CallObserver;
import org.lisdiscovery.common.status.CallObserver.Carries;
import org.lisdiscovery.common.status.CallObserver.EmergencyCall;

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

        assertThat(heard)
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

        assertThat(heard)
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

        assertThat(heard).extracting(EmergencyCall::carries).containsExactly(Carries.NONE, Carries.OWN);
    }

    @Test
    void oneThatThrowsHarmsNeitherTheCallNorTheOthers() {
        calls.addObserver(call -> {
            throw new NoClassDefFoundError();
        });
        calls.addObserver(observer);

        assertThat(added(amend(Role.PROXY, invite()))).contains("Geolocation: <" + LOCATION_URI + ">");
        assertThat(heard).hasSize(1);
    }
}
