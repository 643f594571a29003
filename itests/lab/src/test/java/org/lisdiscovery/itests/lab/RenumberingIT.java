package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.Waits.await;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.Call;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisProxy;
import org.lisdiscovery.itests.lab.harness.Phones;
import org.lisdiscovery.itests.lab.harness.Psap;

/** A proxy on the premises moves to another network while it runs. */
@InLab("NAPTR6=none")
class RenumberingIT {
    private static final String OLD = Call.referenceTo("192.0.1.75");
    private static final String NEW = "<https://new.isp.example/loc/192.0.9.20>";
    private static final String NONE = "no location";

    private Lab lab;
    private Phones phones;
    private String device;
    private String wan = "192.0.1.75";

    @Test
    void laterCallsCarryTheNewLocationAndNeverAgainTheOld(Lab lab) {
        this.lab = lab;
        device = lab.device().address();
        lab.dns()
                .add("isp.example.", "new A " + lab.isp().address())
                .publish("9.0.192.in-addr.arpa.", "https://new.isp.example/held")
                .reload();
        Psap psap = new Psap(lab.internet());
        phones = new Phones(psap);
        // Nothing grows old during the test, so only the move can bring a new location.
        new LisProxy(
                        lab.device(),
                        "--site=192.168.1.0/24",
                        "--deadline=3000",
                        "--cache-seconds=3600",
                        "--set=org.lisdiscovery.locator:fresh.seconds=3600")
                .start("0.0.0.0:5060", psap.uri());
        assertThat(call()).isEqualTo(OLD);

        move("192.168.1.20", "192.0.9.20");
        assertThat(callsUntil(NEW))
                .isSubsetOf(OLD, NONE, NEW)
                .isSortedAccordingTo(Comparator.comparing(List.of(OLD, NONE, NEW)::indexOf));
        assertThat(List.of(call(), call(), call())).contains(NEW).isSubsetOf(NEW, NONE);

        // Where there is no LIS, no location is better than the last one.
        move("192.168.1.30", "192.0.7.30");
        assertThat(callsUntil(NONE)).isSubsetOf(NEW, NONE);
        assertThat(List.of(call(), call(), call())).containsOnly(NONE);
    }

    /** The public address changes first, which the device cannot see. */
    private void move(String newDevice, String newWan) {
        String isp = lab.isp().address();
        lab.isp().run("ip", "addr", "add", isp, "peer", newWan, "dev", "access");
        lab.gateway().run("sh", "-ec", """
                ip addr del %2$s peer %1$s dev wan
                ip addr add %3$s peer %1$s dev wan
                ip route replace default via %1$s""".formatted(isp, wan, newWan));
        lab.device().run("sh", "-ec", """
                ip addr del %s/24 dev eth0
                ip addr add %s/24 brd + dev eth0
                ip route replace default via 192.168.1.1""".formatted(device, newDevice));
        device = newDevice;
        wan = newWan;
    }

    private List<String> callsUntil(String location) {
        List<String> carried = new ArrayList<>();
        await("a call with " + location).until(() -> carried.add(call()) && carried.contains(location));
        return carried;
    }

    /** The phone is elsewhere on the LAN. */
    private String call() {
        return phones.dial(lab.gateway(), lab.gateway().address(), device + ":5060")
                .geolocation()
                .orElse(NONE);
    }
}
