package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.LisServer.locationOf;
import static org.lisdiscovery.itests.lab.harness.LisServer.uri;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.Dns;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Io;
import org.lisdiscovery.itests.lab.harness.JsonReport;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisCommand;

/** A tree that BIND's tools have signed from its own root down. As in the real one, 10/8 is outside the chain. */
@InLab
class DnssecIT {
    private static final String REVERSE = "in-addr.arpa.";
    private static final String VALID = "113.0.203.in-addr.arpa.";
    private static final String TAMPERED = "2.0.192.in-addr.arpa.";
    private static final String PRIVATE = "10.in-addr.arpa.";

    private Lab lab;
    private Path rootAnchor;
    private Path privateAnchor;

    @BeforeAll
    void signTheZones(Lab lab) {
        this.lab = lab;
        Dns dns = lab.dns().zone(".").zone(VALID).zone(TAMPERED).zone(PRIVATE);
        dns.publish(VALID, uri("/held")).publish(TAMPERED, uri("/held")).publish("1." + PRIVATE, uri("/held"));
        privateAnchor = dns.sign(PRIVATE);
        dns.add(REVERSE, PRIVATE + " NS ns.isp.example.");
        signAndDelegate(VALID, REVERSE);
        signAndDelegate(TAMPERED, REVERSE);
        signAndDelegate(REVERSE, ".");
        signAndDelegate("isp.example.", ".");
        rootAnchor = dns.add(".", "ns.isp.example. A " + lab.isp().address()).sign(".");
        dns.edit(TAMPERED, signed -> signed.replace("/held", "/valueonly")).reload();
    }

    @Test
    void aValidZoneIsAccepted() {
        JsonReport report = locate("203.0.113.5", "require", rootAnchor);

        assertThat(report.pidf()).contains(locationOf("203.0.113.5"));
        assertThat(report.trace()).anyMatch(line -> line.startsWith(VALID) && line.contains("DNSSEC secure"));
    }

    @Test
    void aTamperedZoneIsRefused() {
        JsonReport report = locate("192.0.2.5", "validate", rootAnchor);

        assertThat(report.lis()).isNull();
        assertThat(report.trace()).anyMatch(line -> line.startsWith(TAMPERED) && line.contains("DNSSEC bogus"));
        assertThat(lab.lis().requests("/valueonly")).isEmpty();
        assertThat(locate("192.0.2.5", "off", rootAnchor).lis())
                .as("the forged LIS, without validation")
                .isEqualTo(uri("/valueonly"));
    }

    @Test
    void aPrivateZoneIsAcceptedOnlyUnderItsOwnAnchor() {
        JsonReport without = locate("10.1.2.3", "require", rootAnchor);
        JsonReport with = locate("10.1.2.3", "require", rootAnchor, privateAnchor);

        assertThat(without.lis()).isNull();
        assertThat(without.trace()).anyMatch(line -> line.startsWith("1." + PRIVATE) && line.contains("unsigned"));
        assertThat(with.pidf()).contains(locationOf("10.1.2.3"));
        assertThat(with.trace()).anyMatch(line -> line.startsWith("1." + PRIVATE) && line.contains("DNSSEC secure"));
    }

    private void signAndDelegate(String zone, String parent) {
        lab.dns().add(parent, zone + " NS ns.isp.example.\n" + Io.read(lab.dns().sign(zone)));
    }

    private JsonReport locate(String address, String dnssec, Path... anchors) {
        String files = Stream.of(anchors).map(Path::toString).collect(Collectors.joining(","));
        return new LisCommand(lab.internet())
                .locate(
                        address,
                        "--set=org.lisdiscovery.dns:dnssec=" + dnssec,
                        "--set=org.lisdiscovery.dns:trust.anchor.files=" + files);
    }
}
