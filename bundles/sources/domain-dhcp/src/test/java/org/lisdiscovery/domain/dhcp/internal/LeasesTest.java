package org.lisdiscovery.domain.dhcp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.AccessDomain;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.testkit.TestInquiry;

/** Reading leases. No server is configured, so the interface's addresses are only data. */
class LeasesTest {
    private static final Instant WRITTEN = Instant.parse("2026-12-20T01:14:29Z");
    private static final String ACCESS = "access.isp.example.";

    @TempDir
    Path directory;

    private final TestInquiry inquiry = new TestInquiry(Duration.ofSeconds(30));
    private List<String> addresses = List.of("192.168.1.10", "2001:db8:1:1::134", "2001:db8:1:1::1b5");
    private Instant now = WRITTEN.plusSeconds(600);
    private boolean tunnel;

    private void write(String name, String content, Instant written) throws IOException {
        Path file = Files.writeString(directory.resolve(name), content, StandardCharsets.ISO_8859_1);
        Files.setLastModifiedTime(file, FileTime.from(written));
    }

    private List<String> names() throws Exception {
        Link link = new Link(
                "eth0", 2, "", addresses.stream().map(IpAddresses::parse).toList(), Optional.empty(), tunnel);
        Map<String, Object> settings =
                Map.of("v4.server", "", "v6.server", "", "lease.directories", "/nonexistent \"" + directory + '"');
        return new DhcpSource(settings, named -> List.of(link), () -> now)
                .domains(inquiry).stream().map(AccessDomain::name).toList();
    }

    private String notes() {
        return inquiry.notes().stream().map(Step::result).collect(Collectors.joining("\n"));
    }

    @ParameterizedTest
    @CsvSource({
        "dhclient-builtin.leases, dhclient.leases, " + ACCESS,
        "dhclient-domain-list.leases, dhclient.eth0.leases, " + ACCESS,
        "dhclient-string.leases, dhclient-0c1d-eth0.lease, " + ACCESS,
        "dhclient6.leases, dhclient6.leases, " + ACCESS,
        "dhcpcd-eth0.lease, eth0.lease, " + ACCESS,
        "dhcpcd-eth0.lease, dhcpcd-eth0-HomeWifi.lease, " + ACCESS,
        "dhcpcd-eth0.lease6, eth0.lease6, " + ACCESS,
        "networkd.lease, 2, home.example.",
        "networkd.lease, internal-0c1d-eth0.lease, home.example.",
        "networkmanager-device.state, 2, home.example."
    })
    void aLeaseCountsWhileItIsCurrentAndItsAddressIsHeld(String capture, String file, String name) throws Exception {
        write(file, Captures.text(capture), WRITTEN);
        assertThat(names()).containsExactly(name);
        assertThat(notes()).contains("by the lease in " + directory.resolve(file));

        now = WRITTEN.plus(Duration.ofHours(2));
        assertThat(names()).isEmpty();
        assertThat(notes()).contains("is not used: it has expired");

        now = WRITTEN;
        addresses = List.of("192.168.1.11", "2001:db8:2::134");
        assertThat(names()).isEmpty();
        assertThat(notes()).contains("not a lease of an address that the interface has now");
    }

    @Test
    void stockDhclientNeverAsksFor213() throws Exception {
        write("dhclient.leases", Captures.text("dhclient-stock.leases"), WRITTEN);
        assertThat(names()).isEmpty();
        assertThat(notes()).contains("no option 213 or option 15 by the lease in");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "unknown-213 \"\\006access\\003isp\\007example\\000\"",
                "unknown-213 \"access.isp.example\"",
                "domain-name \"access.isp.example\""
            })
    void dhclientsOtherSpellings(String option) throws Exception {
        write(
                "dhclient.leases",
                Captures.text("dhclient-stock.leases").replace("host-name \"device\"", option),
                WRITTEN);
        assertThat(names()).containsExactly(ACCESS);
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 34, 35, 36, 39, 58, 59})
    void aLabelsLengthMayBeTheCodeOfPunctuation(int length) throws Exception {
        String label = "a".repeat(length);
        String code = ("\"$'".indexOf(length) < 0 ? "" : "\\") + (char) length;
        String option = "unknown-213 \"\\003lis" + code + label + "\\007example\\000\"";
        write(
                "dhclient.leases",
                Captures.text("dhclient-stock.leases").replace("host-name \"device\"", option),
                WRITTEN);
        assertThat(names()).containsExactly("lis." + label + ".example.");
    }

    @ParameterizedTest
    @CsvSource({
        "epoch 1797732869; # Sun Dec 20 02:14:29 2026, true",
        "epoch 1797729269; # Sun Dec 20 01:14:29 2026, false",
        "0 2026/13/40 02:14:28;, false",
        "0 2026/12/20 02:14:2, false"
    })
    void dhclientsOtherTimes(String expiry, boolean current) throws Exception {
        String lease = Captures.text("dhclient-builtin.leases");
        write("dhclient.leases", lease.replace("0 2026/12/20 02:14:28;", expiry), WRITTEN);
        assertThat(names()).hasSize(current ? 1 : 0);
    }

    @Test
    void anEarlierLeaseOfTheSameAddressMayBeAnotherNetworks() throws Exception {
        String earlier = Captures.text("dhclient-builtin.leases");
        String later = Captures.text("dhclient-stock.leases");
        write("dhclient.leases", earlier + later, WRITTEN);
        assertThat(names()).isEmpty();
        write("dhclient.leases", earlier + later.substring(0, 50), WRITTEN);
        assertThat(names()).isEmpty();
        write("dhclient.leases", earlier + later.replace("eth0", "eth1"), WRITTEN);
        assertThat(names()).containsExactly(ACCESS);
    }

    @Test
    void onlyTheFileWrittenLastCounts() throws Exception {
        write("eth0-Office.lease", Captures.text("dhcpcd-eth0.lease"), WRITTEN);
        write(
                "eth0-Cafe.lease",
                Captures.text("dhcpcd-eth0.lease").replace("access", "coffee"),
                WRITTEN.plusSeconds(9));
        assertThat(names()).containsExactly("coffee.isp.example.");
        write("eth0-Home.lease", "", WRITTEN.plusSeconds(99));
        assertThat(names()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"dhclient-builtin.leases, dhclient.leases, " + ACCESS, "networkd.lease, 2, home.example."})
    void aLeaseThatWasSavedAsUtf16StillHidesAnOlderOne(String capture, String file, String name) throws Exception {
        write(
                "eth0-Cafe.lease",
                Captures.text("dhcpcd-eth0.lease").replace("access", "coffee"),
                WRITTEN.minusSeconds(9));
        write(
                file,
                new String(Captures.text(capture).getBytes(StandardCharsets.UTF_16), StandardCharsets.ISO_8859_1),
                WRITTEN);
        assertThat(names()).containsExactly(name);
    }

    @Test
    void aStateFileMayQuoteItsValuesAndSpellItsKeysInAnyCase() throws Exception {
        write("2", "Address = \"192.168.1.10\"\nLIFETIME='3600'\ndomainname=\"home.example\"\n", WRITTEN);
        assertThat(names()).containsExactly("home.example.");
    }

    @Test
    void anotherInterfacesLeaseIsNotUsed() throws Exception {
        write("eth01.lease", Captures.text("dhcpcd-eth0.lease"), WRITTEN);
        write("3", "ADDRESS=192.168.1.10\nLIFETIME=3600\nDOMAINNAME=home.example\n", WRITTEN);
        assertThat(names()).isEmpty();
        assertThat(notes()).contains("no lease was found");
    }

    @Test
    void networkManagersBareAddressFileDoesNotHideItsDeviceState() throws Exception {
        write("2", Captures.text("networkmanager-device.state"), WRITTEN);
        write("internal-0c1d-eth0.lease", "ADDRESS=192.168.1.10\n", WRITTEN.plusSeconds(1));
        assertThat(names()).containsExactly("home.example.");
    }

    @Test
    void networkManagerMayPassOnWhatDhclientLearnt() throws Exception {
        write("2", """
                [dhcp6]
                dhcp6.dhcp6_v6_access_domain=access.isp.example.
                dhcp6.ip6_address=2001:db8:1:1::134
                dhcp6.life_starts=1797729269
                dhcp6.max_life=3600
                """, WRITTEN);
        assertThat(names()).containsExactly(ACCESS);
        now = WRITTEN.plusSeconds(3600);
        assertThat(names()).isEmpty();
    }

    @Test
    void aReleasedLeaseIsOver() throws Exception {
        write(
                "dhclient6.leases",
                Captures.text("dhclient6.leases").replace("  ia-na", "  released;\n  ia-na"),
                WRITTEN);
        assertThat(names()).isEmpty();
    }

    @Test
    void aTunnelsLeaseMayBeRead() throws Exception {
        tunnel = true;
        write("eth0.lease", Captures.text("dhcpcd-eth0.lease"), WRITTEN);
        assertThat(names()).containsExactly(ACCESS);
    }

    @Test
    void aFileThatCannotBeReadIsNamed() throws Exception {
        write("dhclient.leases", " ".repeat(5 << 20), WRITTEN);
        assertThat(names()).isEmpty();
        assertThat(notes()).contains("dhclient.leases is larger than 4 MiB");
    }
}
