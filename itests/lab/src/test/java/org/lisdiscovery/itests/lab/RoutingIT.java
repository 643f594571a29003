package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.Call.referenceTo;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.Build;
import org.lisdiscovery.itests.lab.harness.Call;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisProxy;
import org.lisdiscovery.itests.lab.harness.LisServer;
import org.lisdiscovery.itests.lab.harness.Phones;
import org.lisdiscovery.itests.lab.harness.Proxy;
import org.lisdiscovery.itests.lab.harness.Psap;

/** SIPp, {@code lis proxy --lost}, a Kamailio that only follows Route, and two more SIPps as answering points. */
@InLab
class RoutingIT {
    private Lab lab;
    private Psap north;
    private Psap south;
    private Phones phones;
    private Proxy proxy;

    @BeforeAll
    void startTheServers(Lab lab) {
        this.lab = lab;
        lab.dns()
                .publish("113.0.203.in-addr.arpa.", LisServer.uri("/held"))
                .add("isp.example.", lost("lost", "/map"))
                .add("isp.example.", lost("elsewhere", "/map/loop"))
                .add("isp.example.", "north A " + lab.isp().address())
                .add("isp.example.", "south A " + lab.internet().address())
                .reload();
        north = new Psap(lab.isp());
        south = new Psap(lab.internet());
        phones = new Phones(north);
        String nextHop = lab.internet().address() + ":5080";
        String config = "-f" + Build.lab("config/follow-route.cfg");
        lab.internet().serve(5080, List.of("kamailio", "-DD", "-Y/run", config, "-AADDRESS=" + nextHop));
        proxy = new LisProxy(
                lab.isp(),
                "--deadline=3000",
                "--lost=lost.isp.example",
                "--set=org.lisdiscovery.lost:default.route=sip:default@north.isp.example:5070");
        proxy.start(lab.isp().address() + ":5060", "sip:" + nextHop);
    }

    @Test
    void twoCallersInDifferentPlacesReachDifferentAnsweringPoints() {
        Call first = dial("203.0.113.5");
        Call second = dial("203.0.113.105");

        assertArrives(first, "203.0.113.5", "sip:psap@north");
        assertArrives(new Call(second.id(), second.caller(), south), "203.0.113.105", "sip:psap@south");
        assertThat(south.invites(first.id())).isEmpty();
        assertThat(north.invites(second.id())).isEmpty();
    }

    @Test
    void aHangingLoopingOrNonsensicalServerLosesNoCall() {
        Map<String, Call> calls = Map.of(
                "203.0.113.201", dial("203.0.113.201"),
                "203.0.113.202", dial("203.0.113.202"),
                "203.0.113.203", dial("203.0.113.203"),
                "203.0.113.204", dial("203.0.113.204"));

        calls.forEach((caller, call) -> {
            assertArrives(call, caller, "sip:default@north");
            assertThat(call.invite()).doesNotContain("Injected");
            assertThat(proxy.logLineOf(call)).contains("LOCATED", "route from default");
            assertThat(lab.lis().requests("/map"))
                    .anyMatch(request -> request.body().contains(LisServer.locationOf(caller)));
        });
        assertThat(lab.lis().requests("/map/loop")).as("once for each form").hasSize(2);
    }

    private Call dial(String from) {
        return phones.dial(lab.internet(), from, lab.isp().address() + ":5060");
    }

    private static void assertArrives(Call call, String caller, String answeringPoint) {
        assertThat(call.invite())
                .startsWith("INVITE urn:service:sos ")
                .containsOnlyOnce("\nRoute: ")
                .contains("\nRoute: <" + answeringPoint + ".isp.example:5070;lr>");
        assertThat(call.geolocation()).contains(referenceTo(caller));
    }

    private static String lost(String name, String path) {
        return "%s NAPTR 100 10 \"u\" \"LoST:https\" \"!.*!%s!\" .".formatted(name, LisServer.uri(path));
    }
}
