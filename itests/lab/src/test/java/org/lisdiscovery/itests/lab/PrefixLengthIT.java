package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.LisServer.locationOf;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.JsonReport;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisCommand;
import org.lisdiscovery.itests.lab.harness.LisServer;

/** The eight names of RFC 7216 §4.3, for the device's public IPv4 address and for its IPv6 address. */
@InLab
class PrefixLengthIT {
    @ParameterizedTest(name = "{0}/{1}")
    @CsvSource(textBlock = """
            192.0.1.75,        32, natpmp, 75.1.0.192.in-addr.arpa.
            192.0.1.75,        24, natpmp, 1.0.192.in-addr.arpa.
            192.0.1.75,        16, natpmp, 0.192.in-addr.arpa.
            2001:db8:1:1::10, 128, local,  0.1.0.0.0.0.0.0.0.0.0.0.0.0.0.0.1.0.0.0.1.0.0.0.8.b.d.0.1.0.0.2.ip6.arpa.
            2001:db8:1:1::10,  64, local,  1.0.0.0.1.0.0.0.8.b.d.0.1.0.0.2.ip6.arpa.
            2001:db8:1:1::10,  56, local,  0.0.1.0.0.0.8.b.d.0.1.0.0.2.ip6.arpa.
            2001:db8:1:1::10,  48, local,  1.0.0.0.8.b.d.0.1.0.0.2.ip6.arpa.
            2001:db8:1:1::10,  32, local,  8.b.d.0.1.0.0.2.ip6.arpa.
            """)
    void aRecordIsFoundAtEachLength(String address, int length, String source, String name, Lab lab) {
        lab.dns()
                .zone("in-addr.arpa.")
                .zone("ip6.arpa.")
                .publish(name, LisServer.uri("/held"))
                .reload();

        JsonReport report = new LisCommand(lab.device()).locate("--sources", source);

        assertThat(report).extracting(JsonReport::address, JsonReport::domain).containsExactly(address, name);
        assertThat(report.pidf()).contains(locationOf(address));
    }
}
