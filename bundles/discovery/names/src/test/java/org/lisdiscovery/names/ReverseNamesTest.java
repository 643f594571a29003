package org.lisdiscovery.names;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.net.Inet6Address;
import java.net.UnknownHostException;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.common.net.IpAddresses;

class ReverseNamesTest {
    @Test
    void ipv4ExampleOfRfc7216() {
        assertThat(ReverseNames.of(IpAddresses.parse("192.0.2.75")))
                .containsExactly("75.2.0.192.in-addr.arpa.", "2.0.192.in-addr.arpa.", "0.192.in-addr.arpa.");
    }

    @Test
    void ipv6ExampleOfRfc7216() {
        assertThat(ReverseNames.of(IpAddresses.parse("2001:DB8::28e4:3a93:4429:dfb5")))
                .containsExactly(
                        "5.b.f.d.9.2.4.4.3.9.a.3.4.e.8.2.0.0.0.0.0.0.0.0.8.b.d.0.1.0.0.2.ip6.arpa.",
                        "0.0.0.0.0.0.0.0.8.b.d.0.1.0.0.2.ip6.arpa.",
                        "0.0.0.0.0.0.8.b.d.0.1.0.0.2.ip6.arpa.",
                        "0.0.0.0.8.b.d.0.1.0.0.2.ip6.arpa.",
                        "8.b.d.0.1.0.0.2.ip6.arpa.");
    }

    @Test
    void mappedAddressCountsAsIpv4() throws UnknownHostException {
        byte[] mapped = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1, (byte) 192, 0, 2, 75};
        assertThat(ReverseNames.of(Inet6Address.getByAddress(null, mapped, 0)))
                .isEqualTo(ReverseNames.of(IpAddresses.parse("192.0.2.75")));
    }

    @Test
    void prefixOffALabelBoundaryIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ReverseNames.ofPrefix(IpAddresses.parse("192.0.2.0"), 22))
                .withMessageContaining("/22");
    }
}
