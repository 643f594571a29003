package org.lisdiscovery.zone.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.lisdiscovery.api.zone.ZoneReport;
import org.lisdiscovery.ddds.internal.UNaptr;
import org.lisdiscovery.dns.internal.DnsResolver;
import org.lisdiscovery.held.internal.HeldClient;
import org.lisdiscovery.http.internal.GuardedHttp;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestLis;
import org.lisdiscovery.zone.ZoneRecords;

/** The real resolver and HELD client, with a DNS server and a LIS on loopback. */
abstract class ZoneFixture {
    final TestLis lis = TestLis.http();
    final String usual = lis.uri().toString();
    final String other = usual + "?other";
    final List<String> progress = new ArrayList<>();
    TestDns dns;
    GuardedHttp http;
    ZoneCheck checker;
    private DnsResolver resolver;

    @BeforeEach
    void start() throws IOException {
        dns = TestDns.start();
        resolver = new DnsResolver(Map.of("servers", dns.hostPort()));
        http = new GuardedHttp(resolver, Map.of("allow", "127.0.0.1", "resend.millis", "0"));
        checker = new ZoneCheck(new UNaptr(resolver), new HeldClient(http));
    }

    @AfterEach
    void stop() {
        http.close();
        resolver.close();
        dns.close();
        lis.close();
    }

    void publish(String network, String uri) {
        dns.add(ZoneRecords.of(network, uri).lines().toArray(String[]::new));
    }

    ZoneReport check(String network) throws InterruptedException {
        return check(network, 5_000);
    }

    ZoneReport check(String network, int maxNames) throws InterruptedException {
        return checker.check(network, maxNames, Duration.ofSeconds(50), progress::add);
    }

    static List<String> ranges(ZoneReport report) {
        return report.ranges().stream()
                .map(range -> range.label() + " "
                        + (range.lis().isEmpty() ? range.state() : range.lis().get(0)))
                .toList();
    }

    static List<String> findings(ZoneReport report, String kind) {
        return report.findings().stream()
                .filter(finding -> finding.kind().equals(kind))
                .map(finding -> finding.severity() + " " + finding.subject() + " " + finding.text())
                .toList();
    }
}
