package org.lisdiscovery.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestLis;

class LookupIT extends WithArchive {
    private static final String[] KEYS = ("outcome target lis domain address source place match summary locationUris"
                    + " pidf route advice cached millis addresses steps")
            .split(" ");

    @Test
    void namesPrintsTheReverseNames() {
        assertThat(run(command("names", "::ffff:192.0.2.75")).exits(0).lines())
                .containsExactly("75.2.0.192.in-addr.arpa.", "2.0.192.in-addr.arpa.", "0.192.in-addr.arpa.");
        JsonObject json = lis("names", "[2001:DB8::1]", "--json").exits(0).json();
        assertThat(json.get("address").getAsString()).isEqualTo("2001:db8::1");
        assertThat(json.getAsJsonArray("names").get(4).getAsString()).isEqualTo("8.b.d.0.1.0.0.2.ip6.arpa.");
    }

    @Test
    void addressesPrintsOnlyAddressesOnStandardOutput() {
        assertThat(lis("addresses").exits(0).lines()).containsExactly(ADDRESS + "  stun");

        stun.drop(Integer.MAX_VALUE);
        Run silent = lis("addresses", "--deadline", 300).exits(1);
        assertThat(silent.out()).isEmpty();
        assertThat(silent.err()).contains("stun", "Next ");
    }

    @Test
    void locateEndsWithTheStreetAddressInUtf8AndLeavesNoFile() {
        Run run = lis("locate").exits(0);

        assertThat(run.out()).contains("75." + DOMAIN, lis.uri().toString());
        assertThat(run.lines()).last().asString().startsWith("Location ").contains(ROAD);
        assertThat(run.err()).isEmpty();
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void jsonHasEveryKeyOverHttps() throws IOException {
        try (TestLis secure = TestLis.https("lis.example")) {
            dns.remove(DOMAIN).publishLis(DOMAIN, secure.uri().toString()).add("lis.example. A 127.0.0.1");
            write("our, certificates/lis.pem", secure.certificate().pem());

            JsonObject json = lis("locate", "--json", "--trust", "our, certificates/lis.pem")
                    .exits(0)
                    .json();

            assertThat(json.keySet()).containsExactly(KEYS);
            assertThat(json.get("outcome").getAsString()).isEqualTo("located");
            assertThat(json.get("lis").getAsString()).isEqualTo(secure.uri().toString());
            assertThat(json.get("domain").getAsString()).isEqualTo(DOMAIN);
            assertThat(json.get("address").getAsString()).isEqualTo(ADDRESS);
            assertThat(json.get("source").getAsString()).isEqualTo("stun");
            assertThat(json.get("summary").getAsString()).contains("Reverse Street");
            assertThat(json.get("locationUris").getAsString()).endsWith("/loc/127.0.0.1");
            assertThat(json.get("pidf").getAsString()).contains("presence", ">Reverse<");
            assertThat(json.get("millis").getAsDouble()).isPositive();
            assertThat(json.get("addresses"))
                    .isEqualTo(JsonParser.parseString("[{address: '" + ADDRESS + "', source: stun}]"));
            assertThat(json.getAsJsonArray("steps"))
                    .extracting(JsonElement::getAsJsonObject)
                    .allSatisfy(step ->
                            assertThat(step.keySet()).containsExactly("step", "subject", "status", "result", "millis"))
                    .anyMatch(step -> step.get("subject").getAsString().equals("75." + DOMAIN)
                            && step.get("status").getAsString().equals("absent"));
        }
    }

    @Test
    void anAddressIsLocatedWithoutProbingThisHostWhateverIsConfigured() throws IOException {
        write("etc/org.lisdiscovery.locator.cfg", "site.networks = 10.0.0.0/8\nhost.background = TRUE\n");

        Run run = lis("locate", "198.51.100.9", "--pidf", "--config", "etc").exits(0);

        assertThat(run.out()).startsWith("<").endsWith("presence>\n").contains(">198.51.100.9<");
        assertThat(stun.requests()).isZero();
        assertThat(lis.requestCount()).isOne();
    }

    @Test
    void discoverSendsNoHeldRequestEvenForACallerOnSite() {
        JsonObject json = lis("discover", "10.1.2.3", "--site", "10.0.0.0/8", "--json")
                .exits(0)
                .json();

        assertThat(json.get("outcome").getAsString()).isEqualTo("found");
        assertThat(json.getAsJsonObject("target").get("address").getAsString()).isEqualTo("10.1.2.3");
        assertThat(json.get("lis").getAsString()).isEqualTo(lis.uri().toString());
        assertThat(lis.requests()).isEmpty();
    }

    @Test
    void nothingFoundIsStatusOneWithEveryKey() {
        JsonObject json = lis("discover", "203.0.113.9", "--json").exits(1).json();

        assertThat(json.keySet()).containsExactly(KEYS);
        assertThat(json.get("outcome").getAsString()).isEqualTo("not-found");
        assertThat(json.get("lis").isJsonNull()).isTrue();
        assertThat(json.getAsJsonArray("locationUris")).isEmpty();
        assertThat(json.get("addresses"))
                .isEqualTo(JsonParser.parseString("[{address: '203.0.113.9', source: given}]"));
        assertThat(json.get("advice").getAsString()).contains("113.0.203.in-addr.arpa.");
    }

    @Test
    void aLisThatHangsEndsAtTheDeadlineWithWhatToDoNext() {
        lis.reply(LisReply.hang());

        assertThat(lis("locate", ADDRESS, "--deadline", 400).exits(1).lines())
                .last()
                .asString()
                .startsWith("Next ")
                .contains("--deadline");
    }

    @Test
    void aReferenceAloneCountsAsFoundButIsNoPidf() {
        lis.reply(LisReply.location().referenceOnly());

        Run run = lis("locate", ADDRESS, "--pidf").exits(0);

        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("/loc/" + ADDRESS, "by reference only");
    }
}
