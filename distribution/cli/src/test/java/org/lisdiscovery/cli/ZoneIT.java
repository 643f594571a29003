package org.lisdiscovery.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.testkit.TestLis;

class ZoneIT extends WithArchive {
    private static final String NETWORK = "203.0.113.64/27";

    @Test
    void whatMakePrintsPassesTheCheckOnceItsCertificateIsTrusted() throws IOException {
        try (TestLis secure = TestLis.https("lis.example")) {
            Run made = run(command("zone", "make", NETWORK, secure.uri())).exits(0);
            assertThat(made.lines()).hasSize(32);
            assertThat(made.err()).isEmpty();
            dns.add(made.lines().toArray(String[]::new)).add("lis.example. A 127.0.0.1");
            write("lis.pem", secure.certificate().pem());

            assertThat(check().exits(1).out()).contains("certificate", NETWORK + ": 1 error, 0 warnings");
            Run trusting = check("--trust", "lis.pem", "--json").exits(0);

            JsonObject json = trusting.json();
            assertThat(json.keySet()).containsExactly("network", "sound", "names", "sampled", "ranges", "findings");
            assertThat(json.get("ranges"))
                    .isEqualTo(JsonParser.parseString("[{first: '203.0.113.64', last: '203.0.113.95',"
                            + " state: published, lis: ['" + secure.uri() + "']}]"));
            assertThat(trusting.err()).contains("looking up at most 5000 names", "asking the LIS");
            assertThat(secure.requestCount()).isOne();
        }
    }

    @Test
    void badUsageNamesItsCause() {
        assertThat(run(command("zone")).refusal()).contains("subcommand", "lis zone --help");
        assertThat(run(command("zone", "make", "2001:db8::/80", "https://lis.example/"))
                        .refusal())
                .contains("If all of 2001:db8::/64");
        assertThat(check("--max-names", "5").refusal()).contains("use 100 to 100000");
    }

    private Run check(String... options) {
        ProcessBuilder check = command(
                "zone", "check", NETWORK, "--dns", dns.hostPort(), "--set", "org.lisdiscovery.http:allow=127.0.0.1");
        check.command().addAll(List.of(options));
        return run(check);
    }
}
