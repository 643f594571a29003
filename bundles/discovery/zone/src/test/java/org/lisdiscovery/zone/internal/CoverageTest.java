package org.lisdiscovery.zone.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.zone.ZoneReport;
import org.lisdiscovery.report.ZoneText;
import org.lisdiscovery.testkit.TestDns.Behaviour;

class CoverageTest extends ZoneFixture {
    @ParameterizedTest
    @ValueSource(strings = {"198.51.100.0/23", "192.0.2.64/27", "192.0.2.75/32", "2001:db8:0:30::/62"})
    void whatMakeWritesPassesTheCheck(String network) throws InterruptedException {
        String awkward = usual + "?a=!;b=(c)&$1";
        publish(network, awkward);

        ZoneReport report = check(network);

        assertThat(ranges(report)).containsExactly(network + " " + awkward);
        assertThat(report.isSound()).isTrue();
        assertThat(report.sampled()).isFalse();
        assertThat(lis.requestCount()).isOne();
        assertThat(progress)
                .startsWith("looking up at most 5000 names for " + network)
                .endsWith("asking the LIS");
    }

    @Test
    void gapsAndOverridesHaveExactEdges() throws InterruptedException {
        publish("198.51.100.0/24", usual);
        publish("198.51.100.7", other);
        publish("198.51.103.128/30", usual);

        ZoneReport report = check("198.51.100.0/22");

        assertThat(ranges(report))
                .containsExactly(
                        "198.51.100.0-198.51.100.6 " + usual,
                        "198.51.100.7/32 " + other,
                        "198.51.100.8-198.51.100.255 " + usual,
                        "198.51.101.0-198.51.103.127 GAP",
                        "198.51.103.128/30 " + usual,
                        "198.51.103.132-198.51.103.255 GAP");
        assertThat(findings(report, "override"))
                .singleElement()
                .asString()
                .startsWith("NOTE 7.100.51.198.in-addr.arpa.");
        assertThat(findings(report, "gap")).hasSize(2);
        assertThat(report.isSound()).isFalse();
    }

    @Test
    void oneSubnetAmongBillionsIsFound() throws InterruptedException {
        publish("2001:db8::/32", usual);
        publish("2001:db8:1234:5678::/64", other);

        ZoneReport report = check("2001:db8::/32", 500);

        assertThat(ranges(report)).hasSize(3).contains("2001:db8:1234:5678::/64 " + other);
        assertThat(report.sampled()).isFalse();
    }

    @Test
    void aRecordAboveTheNetworkCoversIt() throws InterruptedException {
        publish("10.1.0.0/16", usual);

        assertThat(ranges(check("10.1.2.0/28"))).containsExactly("10.1.2.0/28 " + usual);
    }

    @Test
    void aWildcardIsNoFault() throws InterruptedException {
        dns.publishLis("*.8.b.d.0.1.0.0.2.ip6.arpa.", usual);

        ZoneReport report = check("2001:db8::/32", 300);

        assertThat(ranges(report)).containsExactly("2001:db8::/32 " + usual);
        assertThat(findings(report, "unqueried")).isEmpty();
    }

    @Test
    void aDenseNetworkIsSampledWithinTheBudget() throws InterruptedException {
        publish("10.1.0.0/17", usual);
        IntStream.range(128, 256)
                .forEach(third -> dns.add("1." + third + ".1.10.in-addr.arpa. 60 IN PTR host.example."));

        ZoneReport report = check("10.1.0.0/16", 600);

        assertThat(ranges(report)).first().isEqualTo("10.1.0.0/17 " + usual);
        assertThat(ranges(report)).contains("10.1.128.0/17 GAP");
        assertThat(report.sampled()).isTrue();
        assertThat(report.names()).isLessThanOrEqualTo(600);
        assertThat(dns.queries().stream().distinct()).hasSizeLessThanOrEqualTo(600);
    }

    @Test
    void aFailingServerIsNoGapAndIsSoonLeftAlone() throws InterruptedException {
        dns.behave(Behaviour.SERVFAIL);

        ZoneReport report = check("10.1.0.0/16");

        assertThat(findings(report, "gap")).isEmpty();
        assertThat(report.isSound()).isFalse();
        assertThat(report.names()).isLessThan(100);
        assertThat(ZoneText.of(report)).hasSizeLessThan(25).anyMatch(line -> line.contains("more; --json lists all"));
    }

    @Test
    void aCheckThatRunsOutOfTimeDoesNotPass() throws InterruptedException {
        dns.behave(Behaviour.SILENT);

        ZoneReport report = checker.check("10.1.0.0/16", 5_000, Duration.ofMillis(100), progress::add);

        assertThat(ranges(report)).containsExactly("10.1.0.0/16 NOT_CHECKED");
        assertThat(findings(report, "limit")).singleElement().asString().startsWith("ERROR");
    }
}
