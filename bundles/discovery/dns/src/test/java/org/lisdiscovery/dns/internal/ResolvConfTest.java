package org.lisdiscovery.dns.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.common.net.IpAddresses;

class ResolvConfTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nameserver",
                "nameserver ",
                "nameserver dns.example",
                "nameserver 192.0.2.256",
                "nameserver 192.0.2.9:5353",
                "nameserver fe80::1%no-such-link",
                "nameserver192.0.2.9",
                "#nameserver 192.0.2.9",
                "; nameserver 192.0.2.9",
                "search a..b .",
                "domain",
                "options ndots: timeout:x",
                "# G\u00e9n\u00e9r\u00e9 \0"
            })
    void aLineThatNamesNoServerIsPassedOver(String line) throws IOException {
        assertThat(servers(line + "\nnameserver 192.0.2.1\n" + line + "\nnameserver 2001:db8::1"))
                .containsExactly("192.0.2.1", "2001:db8::1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\t10.0.0.8\r",
                " 10.0.0.8 # office",
                " 10.0.0.8;office",
                " 10.0.0.8 10.0.0.9",
                "\u00a010.0.0.8\u00a0",
                " 10.8",
                " 0xa.0.0.010",
                " ::ffff:10.0.0.8"
            })
    void anAddressMayBeSpeltInManyWays(String rest) throws IOException {
        assertThat(servers("nameserver" + rest + "\n")).containsExactly("10.0.0.8");
    }

    @Test
    void aLinkLocalServerKeepsItsZone() throws IOException {
        Path file = Files.writeString(directory.resolve("resolv.conf"), "nameserver fe80::1%7");

        assertThat(ResolvConf.servers(file).get(0).getAddress().getHostAddress())
                .endsWith("%7");
    }

    @Test
    void withoutAServerThisHostIsAsked() throws IOException {
        assertThat(servers("search example")).containsExactly("127.0.0.1");
        assertThat(servers("nameserver 0.0.0.0")).containsExactly("127.0.0.1");
        assertThat(ResolvConf.servers(directory.resolve("missing")))
                .containsExactly(new InetSocketAddress("127.0.0.1", 53));
    }

    private List<String> servers(String text) throws IOException {
        Path file = Files.writeString(directory.resolve("resolv.conf"), text, StandardCharsets.ISO_8859_1);
        return ResolvConf.servers(file).stream()
                .map(server -> IpAddresses.format(server.getAddress()))
                .toList();
    }
}
