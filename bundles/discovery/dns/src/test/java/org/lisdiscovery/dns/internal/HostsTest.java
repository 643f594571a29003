package org.lisdiscovery.dns.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.dns.HostResolver.Addresses;
import org.xbill.DNS.Type;

class HostsTest extends ResolverFixture {
    @Test
    void bothFamiliesAreAskedAndIpv4ComesFirst() {
        dns.add("lis.example. CNAME host.example.", "host.example. AAAA 2001:db8::1", "host.example. A 192.0.2.1");

        Addresses found = resolver.addresses("LIS.example", ample()).join();

        assertThat(found.addresses()).map(IpAddresses::format).containsExactly("192.0.2.1", "2001:db8::1");
        assertThat(found.steps())
                .extracting(Step::step, Step::result)
                .containsExactly(
                        tuple("a", "192.0.2.1"), tuple("cname", "host.example."), tuple("aaaa", "2001:db8::1"));
    }

    @Test
    void literalsAndLocalhostNeedNoDns() {
        assertThat(resolver.addresses("[2001:DB8::1]", ample()).join())
                .isEqualTo(new Addresses(List.of(IpAddresses.parse("2001:db8::1")), List.of()));
        assertThat(addresses("LocalHost")).containsExactly("127.0.0.1", "::1");
        assertThat(addresses("lis.localhost.")).containsExactly("127.0.0.1", "::1");
        assertThat(dns.queries()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"A, 192.0.2.1", "AAAA, 2001:db8::1"})
    void aSilentFamilyDoesNotHoldUpTheOther(String type, String address) throws Exception {
        try (ScriptedServer script = new ScriptedServer();
                DnsResolver hasty = newResolver(properties("servers", script.hostPort()), Duration.ofMillis(20))) {
            CompletableFuture<Addresses> found = hasty.addresses("lis.example", Deadline.after(Duration.ofHours(1)));
            ScriptedServer.Query query = script.receive("lis.example.", Type.value(type));
            script.send(query, query.response(ScriptedServer.record("lis.example.", Type.value(type), address)));

            assertThat(found.get(20, TimeUnit.SECONDS).steps())
                    .map(Step::result)
                    .containsExactlyInAnyOrder(address, "no answer");
        }
    }

    @Test
    void theHostsFileCountsOnlyWithTheSystemsServers() throws IOException {
        Files.writeString(
                directory.resolve("hosts"),
                "# note\r\n\r\n::9 lis.example\r\n 127.0.0.9\tother LIS.example # a.example\r\n");
        dns.add("lis.example. A 192.0.2.1");
        systemServers = List.of(dns.address());

        resolver.forget();
        assertThat(addresses("lis.example")).containsExactly("192.0.2.1");
        configure("servers", "");
        assertThat(addresses("lis.example")).containsExactly("127.0.0.9", "::9");
        assertThat(addresses("a.example")).isEmpty();
    }

    private List<String> addresses(String host) {
        return resolver.addresses(host, ample()).join().addresses().stream()
                .map(IpAddresses::format)
                .toList();
    }
}
