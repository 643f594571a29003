package org.lisdiscovery.server.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Network;

class ReverseProxiesTest {
    private final ReverseProxies proxies = new ReverseProxies(List.of(Network.parse("10.0.0.0/30")));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            192.0.2.9 | for=192.0.2.1                            | 192.0.2.9 TCP port 4000
            10.0.0.1  | for=192.0.2.1                            | 192.0.2.1
            10.0.0.1  | proto=https; For="192.0.2.1:77";host=a.b | 192.0.2.1 TCP port 77
            10.0.0.1  | for="[2001:db8::1]:77"                   | 2001:db8:0:0:0:0:0:1 TCP port 77
            10.0.0.1  | for="2001:db8::1"                        | 2001:db8:0:0:0:0:0:1
            10.0.0.1  | for=192.0.2.66, for=192.0.2.1            | 192.0.2.1
            10.0.0.1  | for="192.0.2.66, for=192.0.2.1           | 192.0.2.1
            10.0.0.1  | for=192.0.2.66,for=192.0.2.1,for=10.0.0.2 | 192.0.2.1
            10.0.0.1  | ''                                       | nobody
            10.0.0.1  | for=10.0.0.2                             | nobody
            10.0.0.1  | for=192.0.2.66, for=unknown              | nobody
            10.0.0.1  | for=192.0.2.66, proto=https              | nobody
            10.0.0.1  | for=192.0.2.1;for=192.0.2.66             | nobody
            10.0.0.1  | for=192.0.2.1;host="a,for=192.0.2.66"    | nobody
            10.0.0.1  | host="a;for=192.0.2.66;b=c"              | nobody
            10.0.0.1  | for=192.0.2.1:0                          | nobody
            """)
    void onlyWhatListedProxiesWroteIsBelieved(String peer, String forwarded, String sender) {
        assertThat(proxies.sender(new InetSocketAddress(IpAddresses.parse(peer), 4000), forwarded)
                        .map(Target::toString)
                        .orElse("nobody"))
                .isEqualTo(sender);
    }
}
