package org.lisdiscovery.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

class ProxyIT extends WithArchive {
    private static final String DEFAULT_LOCATION = """
            <presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:default@example.org"><tuple id="t"><status>
              <geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10"><location-info>
                <civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr">
                  <country>DE</country><A3>Köln</A3>
                </civicAddress>
              </location-info><usage-rules/></geopriv>
            </status></tuple></presence>
            """;

    @AutoClose
    private final TestPsap psap = TestPsap.start();

    @Test
    void locatesEachCallAndStopsCleanlyOnSigterm() {
        dns.publishLis("0.0.127.in-addr.arpa.", lis.uri().toString());
        try (TestPsap overloaded = TestPsap.start().refuse(503)) {
            Run proxy = proxy("--next-hop", overloaded.uri(), "--convey", "value", "--cache-seconds", 0);

            assertThat(call(proxy).bodyText()).contains(ROAD);
            assertThat(call(proxy).bodyText()).contains(ROAD);
            assertThat(lis.requestCount()).isEqualTo(2);
            assertThat(overloaded.requests("INVITE")).isNotEmpty();
            assertThat(stun.requests()).isZero();

            proxy.terminate().exits(0);
            assertThat(proxy.lines()).singleElement().asString().startsWith("ready");
            assertThat(proxy.err()).contains("INFO").doesNotContain("ERROR", "Exception", ROAD, "/loc/");
            assertThat(temporary).isEmptyDirectory();
        }
    }

    @Test
    void followsItsDirectoriesWithoutARestart() throws IOException {
        write("default.xml", DEFAULT_LOCATION);
        Path plugins = Files.createDirectory(scratch.resolve("plugins"));
        write("etc/" + PluginJar.PID + ".cfg", "address = " + ADDRESS);
        Run proxy = proxy(
                "--config=etc",
                "--plugins=plugins",
                "--set=org.lisdiscovery.locator:sources=acme",
                "--convey=value",
                "--default-location=default.xml");
        assertThat(call(proxy).bodyText()).contains("Köln");

        write("etc/org.lisdiscovery.locator.cfg", "site.networks = 127.0.0.1");
        Path jar = PluginJar.write(plugins.resolve("acme.jar"), Map.of("Import-Package", "com.acme.absent"));
        proxy.awaitLog("acme.jar cannot start: it needs the package com.acme.absent");
        PluginJar.write(jar, Map.of());

        await().atMost(Run.TIMEOUT).until(() -> call(proxy).bodyText().contains(ROAD));
        Files.delete(jar);
        await().atMost(Run.TIMEOUT).until(() -> proxy.err().split("acme.jar has stopped", -1).length == 3);
    }

    @Test
    void rehearsesWithoutATraceInTheLogOrOnTheNetwork() {
        dns.publishLis("0.0.127.in-addr.arpa.", lis.uri().toString());
        Run proxy =
                proxy("--set=org.lisdiscovery.rehearsal:calls=400", "--set=org.lisdiscovery.rehearsal:delay.seconds=0");

        proxy.awaitLog("Rehearsed 400 made-up calls");

        assertThat(proxy.err()).doesNotContain("; 0 got a location", "Emergency call", "WARN");
        assertThat(dns.queries()).isEmpty();
        assertThat(psap.requests("INVITE")).isEmpty();
        assertThat(call(proxy).header("Geolocation")).isPresent();
    }

    @Test
    void rehearsesOnlyWhenTheOperatorAsks() throws IOException {
        // Only the parts that run are checked, so a refusal of this value shows that the rehearsal has started.
        String badDelay = "--set=org.lisdiscovery.rehearsal:delay.seconds=-1";
        String shipped = Files.readString(Path.of("../../features/src/main/etc/org.lisdiscovery.rehearsal.cfg"));
        Path untouched =
                write("untouched/org.lisdiscovery.rehearsal.cfg", shipped).getParent();
        Path edited = write("edited/org.lisdiscovery.rehearsal.cfg", shipped.replace("= 30000", "= 20000"))
                .getParent();

        assertThat(proxy(badDelay).awaitFirstLine()).startsWith("ready");
        Run upgraded = proxy(badDelay, "--config", untouched);
        assertThat(upgraded.awaitFirstLine()).startsWith("ready");
        assertThat(upgraded.err()).contains("No rehearsal", "--rehearse");
        assertThat(proxy(badDelay, "--rehearse").refusal()).contains("delay.seconds");
        assertThat(proxy(badDelay, "--config", edited).refusal()).contains("delay.seconds");
    }

    @Test
    void aBusyPortIsStatusTwo() throws IOException {
        try (DatagramSocket busy = new DatagramSocket(0, LOOPBACK)) {
            String address = "127.0.0.1:" + busy.getLocalPort();

            assertThat(lis("proxy", "--listen", address, "--next-hop", psap.uri())
                            .refusal()
                            .lines())
                    .last()
                    .asString()
                    .startsWith("lis: --listen: ")
                    .contains(address);
        }
    }

    @Test
    void aRefusedValueIsNamedByItsOption() {
        assertThat(proxy("--convey", "pigeon").refusal().lines())
                .last()
                .asString()
                .startsWith("lis: --convey: 'pigeon' is not one of ");
    }

    private Run proxy(Object... arguments) {
        List<Object> line = new ArrayList<>(List.of(arguments));
        line.addAll(List.of("--listen", "127.0.0.1:0", "--next-hop", psap.uri(), "--deadline", 15_000));
        return lis("proxy", line.toArray());
    }

    private TestSipMessage call(Run proxy) {
        int port = Integer.parseInt(proxy.awaitFirstLine().replaceFirst(".*udp 127.0.0.1:(\\d+).*", "$1"));
        try (TestPhone phone = TestPhone.udp("127.0.0.1", new InetSocketAddress(LOOPBACK, port))) {
            assertThat(phone.call("urn:service:sos").status()).isEqualTo(200);
        }
        List<TestSipMessage> invites = psap.requests("INVITE");
        return invites.get(invites.size() - 1);
    }
}
