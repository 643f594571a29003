package org.lisdiscovery.zone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZoneRecordsTest {
    private static final String LIS = "https://lis.example/held";

    @ParameterizedTest
    @CsvSource({
        "198.51.100.0/22, 4, 100.51.198.in-addr.arpa., 103.51.198.in-addr.arpa.",
        "192.0.2.64/27, 32, 64.2.0.192.in-addr.arpa., 95.2.0.192.in-addr.arpa.",
        "192.0.2.75, 1, 75.2.0.192.in-addr.arpa., 75.2.0.192.in-addr.arpa.",
        "172.16.0.0/16, 1, 16.172.in-addr.arpa., 16.172.in-addr.arpa.",
        "10.0.0.0/8, 256, 0.10.in-addr.arpa., 255.10.in-addr.arpa.",
        "2001:db8::/32, 1, 8.b.d.0.1.0.0.2.ip6.arpa., 8.b.d.0.1.0.0.2.ip6.arpa.",
        "2001:db8::/29, 8, 8.b.d.0.1.0.0.2.ip6.arpa., f.b.d.0.1.0.0.2.ip6.arpa.",
        "2001:db8:f000::/36, 4096, 0.0.0.f.8.b.d.0.1.0.0.2.ip6.arpa., f.f.f.f.8.b.d.0.1.0.0.2.ip6.arpa.",
        "fd00:1:2:30::/60, 16, 0.3.0.0.2.0.0.0.1.0.0.0.0.0.d.f.ip6.arpa., f.3.0.0.2.0.0.0.1.0.0.0.0.0.d.f.ip6.arpa."
    })
    void coversExactlyTheNetwork(String network, int count, String first, String last) {
        ZoneRecords records = ZoneRecords.of(network, LIS);

        assertThat(records.lines()).hasSize(count).doesNotHaveDuplicates();
        assertThat(records.lines().get(0))
                .isEqualTo(first + " 3600 IN NAPTR 100 10 \"u\" \"LIS:HELD\" \"!.*!https://lis.example/held!\" .");
        assertThat(records.lines().get(count - 1)).startsWith(last + " ");
        assertThat(records.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2001:db8::/65 | 9223372036854775808 records, one for each /128",
                "2001:db8::/96 | If all of 2001:db8::/64 may lead to this LIS",
                "2001:db8:8000::/33 | If all of 2001:db8::/32 may lead to this LIS",
                "2400::/16 | Make records for just the parts",
                "0.0.0.0/0 | wider than any access network",
                "fe80::/64 | link-local",
                "192.0.2.75/24 | write 192.0.2.0/24",
                "lis.example | not a network"
            })
    void refusesANetworkWithAdvice(String network, String advice) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ZoneRecords.of(network, LIS))
                .withMessageContaining(advice);
    }

    @ParameterizedTest
    @CsvSource({
        "lis.example/held, must begin with https://",
        "sip:lis.example, must begin with https://",
        "https:///held, no valid host",
        "https://lis.example:70000/, no valid host or port",
        "https://me:secret@lis.example/, user name or password",
        "https://me:secret@lis.example/\", malformed",
        "https://lis.example/a\\1, malformed",
        "https://lis.example/a b, space",
        "https://bücher.example/, xn--",
        "https://lis.example/#x, fragment"
    })
    void refusesAUriWithoutRepeatingIt(String uri, String fault) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ZoneRecords.of("192.0.2.0/24", uri))
                .withMessageContaining(fault)
                .withMessageNotContaining("secret");
    }

    @Test
    void theRegexpHasRoomFor255Octets() {
        String longest = "https://lis.example/" + "a".repeat(230);

        assertThat(ZoneRecords.of("192.0.2.0/24", longest).lines()).hasSize(1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ZoneRecords.of("192.0.2.0/24", longest.replace("/a", "/!")))
                .withMessageContaining("shorten it by 1");
    }

    @Test
    void warnsOfALisThatClientsMayShun() {
        assertThat(ZoneRecords.of("192.0.2.0/24", "http://10.0.0.1/").warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("in the clear"),
                        second -> assertThat(second).contains("more private"));
        assertThat(ZoneRecords.of("10.0.0.0/24", "https://[fd00::1]/").warnings())
                .isEmpty();
    }
}
