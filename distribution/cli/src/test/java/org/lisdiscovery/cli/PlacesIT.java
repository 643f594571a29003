package org.lisdiscovery.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

class PlacesIT extends WithArchive {
    private static final String GOOD = "name,networks,country,street\nLab,127.0.0.0/24,US,<Maple> & Elm\n";
    private static final String FAULTY = GOOD + "Shop,10.0.0.0/33,USA,Oak\n";

    @Test
    void theProxyCarriesCallsWithAFaultyFileAndTakesItOnceItIsMended() throws IOException {
        write("places.csv", FAULTY);
        try (TestPsap psap = TestPsap.start()) {
            Run proxy = lis(
                    "proxy",
                    "--places=places.csv",
                    "--listen=127.0.0.1:0",
                    "--next-hop",
                    psap.uri(),
                    "--deadline=15000");

            assertThat(call(proxy, psap)).doesNotContain("Maple");
            proxy.awaitLog("places.csv is refused, so it locates NOBODY");
            write("places.csv", GOOD);

            await().atMost(Run.TIMEOUT).until(() -> call(proxy, psap).contains("&lt;Maple&gt; &amp; Elm"));
            assertThat(proxy.err()).doesNotContain("Maple");
        }
    }

    @Test
    void aFaultyFileIsExitStatus2WithEveryFault() throws IOException {
        write("places.csv", FAULTY);

        assertThat(lis("locate", "127.0.0.1", "--places=places.csv").refusal())
                .contains("row 3, column 'country'", "row 3, column 'networks'");
        JsonObject check =
                run(command("places", "check", "places.csv", "--json")).exits(2).json();
        assertThat(check.getAsJsonArray("faults").asList())
                .map(fault -> fault.getAsJsonObject().get("column").getAsString())
                .containsExactly("country", "networks");
    }

    @Test
    void anImportCanBeCheckedAndPublished() throws IOException {
        Path exports = Path.of("../../bundles/sources/places/src/test/resources/org/lisdiscovery/places/teams");
        Run imported = run(command("places", "import", "teams", exports.toAbsolutePath()));
        write("places.csv", imported.exits(0).out());

        assertThat(imported.err()).contains("10.3.0.0 is left out");
        assertThat(run(command("places", "check", "places.csv")).exits(0).out())
                .contains("too coarse: row 2", "3 places, ready to use");
        assertThat(run(command("zone", "make", "--places=places.csv", "https://lis.example/lis"))
                        .exits(0)
                        .lines())
                .map(line -> line.replaceFirst(".in-addr.*", ""))
                .containsExactly("0.1.10", "1.1.10", "2.1.10", "3.1.10", "0.2.10");
    }

    private static String call(Run proxy, TestPsap psap) {
        int port = Integer.parseInt(proxy.awaitFirstLine().replaceFirst(".*udp 127.0.0.1:(\\d+).*", "$1"));
        try (TestPhone phone = TestPhone.udp("127.0.0.1", new InetSocketAddress(LOOPBACK, port))) {
            assertThat(phone.call("urn:service:sos").status()).isEqualTo(200);
        }
        List<TestSipMessage> invites = psap.requests("INVITE");
        return invites.get(invites.size() - 1).bodyText();
    }
}
