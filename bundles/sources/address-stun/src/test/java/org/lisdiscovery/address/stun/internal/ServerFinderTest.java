package org.lisdiscovery.address.stun.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.dns.RecordResolver.Srv;
import org.lisdiscovery.dns.internal.DnsResolver;
import org.lisdiscovery.testkit.TestDns;

/** Only finds servers; nothing is sent to them. */
class ServerFinderTest {
    @AutoClose
    private final TestDns dns = TestDns.start();

    @AutoClose
    private final DnsResolver resolver = new DnsResolver(Map.of("servers", dns.hostPort(), "timeout.millis", 30_000));

    private final ServerFinder finder = new ServerFinder(resolver, resolver, new Random(2782));

    ServerFinderTest() throws IOException {}

    @ParameterizedTest
    @CsvSource({
        "127.0.0.9, 127.0.0.9:3478",
        "srv.example, 127.0.0.2:2 [::1]:2 127.0.0.1:1",
        "srv.example:5, 127.0.0.1:5",
        "plain.example, 127.0.0.2:3478 [::1]:3478",
        "failing.example, 127.0.0.3:3478",
        "none.example, ''",
        "odd.example, ''"
    })
    void srvComesFirstUnlessAPortIsGiven(String server, String endpoints) {
        dns.add(
                        "_stun._udp.srv.example. SRV 20 0 1 srv.example.",
                        "_stun._udp.srv.example. SRV 10 0 2 plain.example.",
                        "_stun._udp.none.example. SRV 0 0 0 .",
                        "srv.example. A 127.0.0.1",
                        "none.example. A 127.0.0.1",
                        "plain.example. A 127.0.0.2",
                        "plain.example. AAAA ::1",
                        "failing.example. A 127.0.0.3",
                        "odd.example. A 169.254.0.9")
                .behave("_stun._udp.failing.example.", TestDns.Behaviour.SERVFAIL);
        // Into the cache, so that on a busy machine IPv4 does not go ahead without IPv6.
        await().pollDelay(Duration.ZERO)
                .until(() -> resolver.addresses("plain.example", ample())
                                .join()
                                .addresses()
                                .size()
                        == 2);

        ServerFinder.Found found = finder.find(HostPort.parse(server), ample()).join();

        assertThat(String.join(
                        " ",
                        found.endpoints().stream()
                                .map(at -> IpAddresses.formatHost(at.getAddress()) + ":" + at.getPort())
                                .toList()))
                .isEqualTo(endpoints);
    }

    @Test
    void weightsShareTheFirstPlace() {
        List<Srv> targets =
                List.of(new Srv(1, 10, 1, "light."), new Srv(1, 30, 1, "heavy."), new Srv(2, 999, 1, "spare."));

        List<String> first = IntStream.range(0, 1000)
                .mapToObj(i -> finder.inOrder(targets).get(0).target())
                .toList();

        assertThat(first).doesNotContain("spare.").filteredOn("heavy."::equals).hasSizeBetween(700, 800);
    }

    private static Deadline ample() {
        return Deadline.after(Duration.ofSeconds(50));
    }
}
