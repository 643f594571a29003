package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.LisServer.locationOf;
import static org.lisdiscovery.itests.lab.harness.Waits.await;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.Build;
import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Io;
import org.lisdiscovery.itests.lab.harness.JsonReport;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisCommand;

/** unbound in front of BIND, and nginx with two addresses and a Basic login in front of the LIS. */
@InLab
class FrontEndsIT {
    private static final String RESOLVER = "203.0.113.53";
    private static final String FRONT_END = "held_pair.isp.example";
    private static final String CALLER = "192.0.1.75";

    @Test
    void aCallerIsLocatedAlthoughTheFirstAddressOfItsLisIsBroken(Lab lab) {
        lab.dns()
                .zone("in-addr.arpa.")
                .publish("1.0.192.in-addr.arpa.", "https://" + FRONT_END + "/held")
                .add("isp.example.", "held_pair CNAME pair\npair A 203.0.113.81\npair A 203.0.113.82")
                .reload();
        List<String> addresses = startUnbound(lab.internet());
        startNginx(lab.internet(), addresses.get(0), addresses.get(1));
        Path etc = lab.file("etc");
        Io.write(
                etc.resolve("org.lisdiscovery.credentials-isp.cfg"),
                "host = " + FRONT_END + "\nusername = carrier\npassword = lab-password\n");

        // On a busy machine the second address may finish its handshake first, and the broken one is then not asked.
        String failover = "https://" + FRONT_END + ": " + addresses.get(0) + ": HTTP status 502";
        await("a lookup that meets the broken address").until(() -> {
            JsonReport report = locate(lab.isp(), etc);
            assertThat(report.pidf()).as("%s", report.trace()).contains(locationOf(CALLER));
            return report.trace().contains(failover);
        });
    }

    private static JsonReport locate(Host host, Path etc) {
        return new LisCommand(host)
                .locate(
                        CALLER,
                        "--dns=" + RESOLVER,
                        "--config=" + etc,
                        "--deadline=30000",
                        "--set=org.lisdiscovery.locator:lis.timeout.millis=30000",
                        "--set=org.lisdiscovery.http:resend.millis=0");
    }

    /** Returns the front end's addresses in the order in which unbound gives them from now on. */
    private static List<String> startUnbound(Host host) {
        String configuration = Build.lab("config/unbound.conf").toString();
        host.serve(53, List.of("/usr/sbin/unbound", "-d", "-c", configuration));
        return host.run("dig", "+short", "@" + RESOLVER, FRONT_END)
                .lines()
                .filter(line -> !line.endsWith("."))
                .toList();
    }

    private static void startNginx(Host host, String broken, String working) {
        Path configuration = host.lab().file("nginx.conf");
        Io.write(host.lab().file("passwords"), "carrier:{PLAIN}lab-password\n");
        Io.write(
                configuration,
                Io.read(Build.lab("config/nginx.conf"))
                        .replace("@BROKEN@", broken)
                        .replace("@WORKING@", working));
        String home = host.lab().file("") + "/";
        host.start("/usr/sbin/nginx", "-e", "stderr", "-p", home, "-c", configuration.toString())
                .await(
                        "it listens on both addresses",
                        () -> host.run("ss", "-Hlnt", "sport = 443").lines().count() == 2);
    }
}
