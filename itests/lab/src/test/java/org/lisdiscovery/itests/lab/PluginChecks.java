package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.Waits.await;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.lisdiscovery.itests.lab.harness.Build;
import org.lisdiscovery.itests.lab.harness.Call;
import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.Phones;
import org.lisdiscovery.itests.lab.harness.Proxy;
import org.lisdiscovery.itests.lab.harness.Psap;

/** A proxy on the premises, behind a router whose public address only the example plugin can learn. */
@InLab("NAPTR6=none")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class PluginChecks {
    private Proxy proxy;
    private Phones phones;

    abstract Proxy proxyOn(Host host);

    @BeforeAll
    void startTheProxy(Lab lab) {
        lab.daemon("miniupnpd").stop();
        Psap psap = new Psap(lab.internet());
        phones = new Phones(psap);
        proxy = proxyOn(lab.device());
        proxy.configure("org.lisdiscovery.locator", "site.networks = 192.168.1.0/24");
        // dhcp and upnp would only make each discovery wait for their timeouts.
        proxy.configure("org.lisdiscovery.locator", "sources = local, natpmp, pcp, acme");
        // Every other limit is longer than a caller waits, so only the deadline can let a call go on.
        proxy.configure("org.lisdiscovery.locator", "source.timeout.millis = 60000");
        proxy.configure("org.lisdiscovery.sip", "max.wait.millis = 60000");
        proxy.configure("org.lisdiscovery.proxy", "lookup.limit.millis = 60000");
        proxy.start(lab.device().address() + ":5060", psap.uri());
    }

    @Test
    @Order(1)
    void aPluginThatIsCopiedInIsUsedWithoutARestart(Lab lab) {
        proxy.configure(AcmeRouter.PID, "status.url = " + AcmeRouter.serveStatusPage(lab, "192.0.1.75"));
        assertThat(call(lab).geolocation()).isEmpty();

        proxy.deploy(Build.examplePlugin());

        Optional<String> location =
                await("a call with a location").until(() -> call(lab).geolocation(), Optional::isPresent);
        assertThat(location).contains(Call.referenceTo("192.0.1.75"));
    }

    /** A page that drips keeps the plugin in a read which neither its timeout nor an interrupt ends. */
    @Test
    @Order(2)
    void aHangingPluginHoldsNoCallPastItsDeadline(Lab lab) {
        proxy.configure(AcmeRouter.PID, "status.url = http://lis.isp.example/drip");
        proxy.deploy(Build.examplePlugin());
        await("the plugin's request").until(() -> !lab.lis().requests("/drip").isEmpty());
        // A move drops the location that calls could have used without waiting.
        lab.device().run("ip", "addr", "add", "192.168.7.10/24", "dev", "eth0");
        await("the move").until(() -> call(lab).geolocation().isEmpty());

        for (Call call : List.of(call(lab), call(lab), call(lab))) {
            assertThat(call.geolocation()).isEmpty();
            assertThat(proxy.logLineOf(call)).contains("TIMED_OUT");
        }
        assertThat(lab.device().run("ss", "-Htn", "state", "established", "dport = 80"))
                .as("the connection in which the plugin still hangs")
                .isNotBlank();
    }

    private Call call(Lab lab) {
        return phones.dial(lab.gateway(), lab.gateway().address(), lab.device().address() + ":5060");
    }
}
