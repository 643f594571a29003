package org.lisdiscovery.common.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "1.2.3",
                "1.2.3.",
                ".1.2.3",
                "1..2.3",
                "1.2.3.4.5",
                "1.2.3.256",
                "1.2.3.1000",
                "1.2.3.00",
                "1.02.3.4",
                "1.2.3.-4",
                "1.2.3.4%1",
                "1.2.3.\u0664"
            })
    void anIpv4AddressHasFourPlainOctets(String text) {
        assertThat(IpAddresses.tryParse(text)).isEmpty();
        assertThat(IpAddresses.tryParse("0.10.200.255").map(IpAddresses::format))
                .contains("0.10.200.255");
    }

    @ParameterizedTest
    @CsvSource({
        "' 192.0.2.75 ', 192.0.2.75",
        "::ffff:192.0.2.75, 192.0.2.75",
        "[::FFFF:C000:24B], 192.0.2.75",
        "[2001:DB8:0:0:0:0:0:1], 2001:db8::1",
        "fe80::1%no-such-interface, fe80::1",
        "[fe80::1%25eth0], fe80::1",
        "2001:db8:0:1:1:1:1:1, 2001:db8:0:1:1:1:1:1",
        "2001:db8:0:0:1:0:0:1, 2001:db8::1:0:0:1",
        "2001:0:0:1:0:0:0:1, 2001:0:0:1::1",
        "1:2:3:4:5:6:7::, 1:2:3:4:5:6:7:0",
        "::, ::"
    })
    void literalsAreWrittenAsRfc5952Asks(String written, String expected) {
        assertThat(IpAddresses.format(IpAddresses.parse(written))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost", "", "1.2.3", "3221226059", "010.0.0.1", "256.0.0.1", "1::2::3", "1.2.3.4:5"})
    void anythingElseIsRefusedByName(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> IpAddresses.parse(text))
                .withMessageStartingWith("'" + text + "' is not an IP address");
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.64/27, 192.0.2.95, true",
        "192.0.2.64/27, 192.0.2.96, false",
        "192.0.2.64/27, 192.0.2.63, false",
        "192.0.2.1, 192.0.2.1, true",
        "0.0.0.0/0, 203.0.113.9, true",
        "0.0.0.0/0, ::1, false",
        "2001:db8::/33, 2001:db8:7fff::1, true",
        "2001:db8::/33, 2001:db8:8000::1, false"
    })
    void networkHoldsExactlyItsAddresses(String network, String address, boolean expected) {
        assertThat(Network.parse(network).contains(IpAddresses.parse(address))).isEqualTo(expected);
    }

    @Test
    void networkWithHostBitsIsRefusedWithBothReadings() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Network.parse("192.168.1.10/24"))
                .withMessageContaining("192.168.1.0/24 for the network, or 192.168.1.10 for the one address");
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, PUBLIC",
        "2001:db8::1, PUBLIC",
        "172.32.0.1, PUBLIC",
        "172.31.0.1, PRIVATE",
        "100.64.0.1, PRIVATE",
        "fd00::1, PRIVATE",
        "127.9.9.9, LOOPBACK",
        "::1, LOOPBACK",
        "::ffff:127.0.0.1, LOOPBACK",
        "64:ff9b::7f00:1, LOOPBACK",
        "64:ff9b::10.0.0.1, PRIVATE",
        "64:ff9b::192.0.2.1, PUBLIC",
        "2002:a00:1::1, PRIVATE",
        "64:ff9b::169.254.0.9, UNUSABLE",
        "::127.0.0.1, UNUSABLE",
        "0.0.0.0, UNUSABLE",
        "::, UNUSABLE",
        "fe80::1, UNUSABLE",
        "255.255.255.255, UNUSABLE"
    })
    void scopeSeesThroughEverySpelling(String address, Scope expected) {
        assertThat(Scope.of(IpAddresses.parse(address))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "PUBLIC, PUBLIC, true",
        "PUBLIC, PRIVATE, false",
        "PRIVATE, PUBLIC, true",
        "PRIVATE, LOOPBACK, false",
        "LOOPBACK, LOOPBACK, true",
        "LOOPBACK, UNUSABLE, false",
        "UNUSABLE, PUBLIC, false"
    })
    void serverMayBeNoMorePrivateThanItsOrigin(Scope origin, Scope server, boolean expected) {
        assertThat(origin.mayReach(server)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"stun.example:3478, stun.example:3478", "2001:DB8::1, [2001:db8::1]", "[::1]:53, [::1]:53"})
    void hostAndPortAreToldApart(String written, String expected) {
        assertThat(HostPort.parse(written)).hasToString(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"host:", "host:65536", "host:port", "192.0.2.256", "a b", "[host]:1", ":53"})
    void badHostOrPortIsRefusedByName(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HostPort.parse(text))
                .withMessageContaining(text);
    }
}
