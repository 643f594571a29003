package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.Build;
import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Karaf;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.Program;

/** The very first call that Karaf's proxy hears, at the first boot and at a later one. */
@InLab
class KarafBootIT {
    @Test
    void hasTheDefaultLocationOfItsNetwork(Lab lab) {
        Host host = lab.isp();
        Karaf karaf = new Karaf(host);
        karaf.configure("org.lisdiscovery.sip", "dial.strings = 110");
        karaf.configure(
                "org.lisdiscovery.default.location-office",
                "networks = " + host.address(),
                "civic = country=DE; A3=Bremen");

        for (int boot = 1; boot <= 2; boot++) {
            Program phone = host.serve(
                    5070,
                    List.of(Build.lab("scripts/first-call.py").toString(), host.address(), "5060", "5070", "110"));
            karaf.launch(host.address() + ":5060", "sip:" + host.address() + ":5070");

            assertThat(phone.succeed()).as("boot %d", boot).contains("Geolocation: <cid:", "Bremen");
            karaf.stop();
        }
    }
}
