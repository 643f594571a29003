package org.lisdiscovery.zone.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.api.zone.ZoneReport;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.report.ZoneJson;
import org.lisdiscovery.report.ZoneText;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestDns.Behaviour;

class FaultsTest extends ZoneFixture {
    private static final String SUBNET = "2.0.192.in-addr.arpa.";
    private static final String NETWORK = "192.0.2.64/30";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"u\" \"LIS:HELD\" \"/.*/https://lis.example/\" . | not of the form",
                "\"u\" \"LIS:HELD\" \"!.*!lis.example!\" . | no scheme",
                "\"s\" \"LIS:HELD\" \"\" lis.example. | leads to a host",
                "\"u\" \"LIS+HELD\" \"!.*!https://lis.example/!\" . | does not offer",
                "\"\" \"LIS:HELD\" \"\" nowhere.example. | a record refers to it",
                "\"\" \"LIS:HELD\" \"\" 2.0.192.in-addr.arpa. | loop"
            })
    void aMalformedRecordIsAnError(String record, String fault) throws InterruptedException {
        dns.add(SUBNET + " 60 IN NAPTR 100 10 " + record);

        assertThat(findings(check(NETWORK), "malformed"))
                .singleElement()
                .asString()
                .startsWith("ERROR")
                .contains(fault);
    }

    @Test
    void neitherAnotherServiceNorARefusalAboveTheZoneIsAFault() throws InterruptedException {
        publish("192.0.2.0/24", usual);
        dns.add(SUBNET + " 60 IN NAPTR 100 10 \"u\" \"LoST:https\" \"!.*!https://lost.example/!\" .");
        dns.behave("0.192.in-addr.arpa.", Behaviour.REFUSED);

        assertThat(check(NETWORK).findings())
                .extracting(ZoneReport.Finding::kind)
                .containsExactly("insecure", "lis");
    }

    @Test
    void recordsThatNobodyQueriesCoverNothing() throws InterruptedException {
        dns.publishLis("192.in-addr.arpa.", usual).publishLis("64/30." + SUBNET, usual);
        dns.publishLis("3.0.0.0.0.0.0.8.b.d.0.1.0.0.2.ip6.arpa.", usual);

        ZoneReport four = check(NETWORK);
        ZoneReport six = check("2001:db8::/48", 200);

        assertThat(ranges(four)).containsExactly(NETWORK + " GAP");
        assertThat(findings(four, "unqueried")).hasSize(2);
        assertThat(ranges(six)).containsExactly("2001:db8::/48 GAP");
        assertThat(findings(six, "unqueried")).singleElement().asString().contains("at a /60");
        assertThat(lis.requestCount()).isZero();
    }

    @Test
    void aClasslessDelegationIsFollowed() throws InterruptedException {
        for (int host = 64; host < 68; host++) {
            dns.add(host + "." + SUBNET + " 60 IN CNAME " + host + ".64/30." + SUBNET);
            dns.publishLis(host + ".64/30." + SUBNET, usual);
        }

        assertThat(ranges(check(NETWORK))).containsExactly(NETWORK + " " + usual);
    }

    @Test
    void anyHeldMessageIsAnAnswerAndNothingElseIs() throws InterruptedException {
        publish(NETWORK, usual);

        lis.reply(LisReply.error("notLocatable"));
        assertThat(check(NETWORK).isSound()).isTrue();
        lis.reply(LisReply.status(404));
        assertThat(findings(check(NETWORK), "lis"))
                .singleElement()
                .asString()
                .startsWith("ERROR")
                .contains("404");
    }

    @Test
    void theAddressGuardApplies() throws InterruptedException {
        http.modified(Map.of());
        publish(NETWORK, usual);

        assertThat(findings(check(NETWORK), "lis")).singleElement().asString().contains("ERROR", "is loopback");
        assertThat(lis.connectionCount()).isZero();
    }

    @Test
    void neitherALocationNorACredentialIsShown() throws InterruptedException {
        lis.place(IpAddresses.parse("127.0.0.1"), Map.of("country", "US", "RD", "Secret"));
        publish("192.0.2.0/24", usual);
        dns.publishLis("65." + SUBNET, other.replace("//", "//me:Secret@"));

        ZoneReport report = check(NETWORK);

        assertThat(findings(report, "lis")).contains("NOTE " + usual + " answers HELD");
        assertThat(ZoneText.of(report) + ZoneJson.of(report) + progress)
                .contains(other)
                .doesNotContain("Secret");
    }
}
