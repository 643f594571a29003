package org.lisdiscovery.address.local.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.net.InetAddress;
import java.net.NetworkInterface;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.common.net.InterfaceRole;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.LocalAddress;
import org.lisdiscovery.testkit.TestInquiry;

class LocalSourceTest {
    private final TestInquiry inquiry = new TestInquiry(Duration.ofSeconds(20));

    @Test
    void eachAddressIsReachedThroughItself() throws Exception {
        InetAddress wired = IpAddresses.parse("2001:db8::5");
        InetAddress tunnel = IpAddresses.parse("10.8.0.2");
        LocalSource source = new LocalSource(() -> List.of(
                new LocalAddress("eth0", wired, InterfaceRole.ACCESS),
                new LocalAddress("tun0", tunnel, InterfaceRole.VPN)));

        assertThat(source.addresses(inquiry))
                .containsExactly(HostAddress.of(wired, wired), HostAddress.of(tunnel, tunnel));
        assertThat(inquiry.notes())
                .extracting(Step::subject, Step::result)
                .containsExactly(
                        tuple("eth0", "2001:db8::5"), tuple("tun0", "10.8.0.2 (a tunnel, so it is tried last)"));
    }

    @Test
    void aHostWithoutANetworkSaysSo() throws Exception {
        assertThat(new LocalSource(List::of).addresses(inquiry)).isEmpty();
        assertThat(inquiry.notes()).map(Step::status).containsExactly(Step.Status.ABSENT);
    }

    @Test
    void whatItFindsOnThisMachineIsThisMachines() throws Exception {
        for (HostAddress found : new LocalSource().addresses(inquiry)) {
            assertThat(NetworkInterface.getByInetAddress(found.address())).isNotNull();
            assertThat(found.address().isLoopbackAddress() || found.address().isLinkLocalAddress())
                    .isFalse();
        }
        assertThat(inquiry.notes()).isNotEmpty();
    }
}
