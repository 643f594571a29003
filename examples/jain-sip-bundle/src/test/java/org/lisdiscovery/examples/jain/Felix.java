package org.lisdiscovery.examples.jain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestLis;
import org.lisdiscovery.testkit.TestPsap;

/** The example in Felix, beside the suite and a JAIN-SIP stack, with a DNS server, a LIS and an answering point. */
final class Felix implements AutoCloseable {
    final TestPsap psap = TestPsap.start();
    final TestLis lis = TestLis.http();
    final Map<Role, InetSocketAddress> addresses = new HashMap<>();
    final LisSuite suite;

    private final TestDns dns =
            TestDns.start().publishLis("0.0.127.in-addr.arpa.", lis.uri().toString());

    Felix(Path bundles, boolean withService, Role[] roles, String... stack) throws Exception {
        for (String name : Stream.concat(Stream.of("lis-example-jain-sip-bundle", "lis-sip-jain"), Stream.of(stack))
                .toList()) {
            Files.copy(Path.of("target/dependency", name + ".jar"), bundles.resolve(name + ".jar"));
        }
        LisSuite.Builder builder = LisSuite.builder()
                .parts(withService ? List.of(Part.SIP) : List.of())
                .pluginDirectory(bundles)
                .watch(false)
                .set("org.lisdiscovery.dns", "servers", dns.hostPort())
                .set("org.lisdiscovery.locator", "static.domain", "0.0.127.in-addr.arpa")
                .set("org.lisdiscovery.locator", "deadline.millis", "15000")
                .set("org.lisdiscovery.http", "allow", "127.0.0.1");
        for (Role role : roles) {
            String pid = "example." + role.name().toLowerCase(Locale.ROOT);
            addresses.put(role, freeAddress());
            builder.set(pid, "port", String.valueOf(addresses.get(role).getPort()))
                    .set(pid, "next.hop", "127.0.0.1:" + psap.address().getPort());
        }
        suite = builder.start();
    }

    /** Writes the fragment that lets an API bundle's SipFactory find the implementation in another bundle. */
    static void writeFragment(Path bundles) throws IOException {
        Manifest manifest = new Manifest(new ByteArrayInputStream("""
                Manifest-Version: 1.0
                Bundle-ManifestVersion: 2
                Bundle-SymbolicName: example.sip.factory
                Fragment-Host: org.opentelecoms.sip.sip-api-1.2
                DynamicImport-Package: gov.nist.*
                """.getBytes(UTF_8)));
        new JarOutputStream(Files.newOutputStream(bundles.resolve("fragment.jar")), manifest).close();
    }

    private InetSocketAddress freeAddress() throws IOException {
        for (int attempt = 0; ; attempt++) {
            try (ServerSocket tcp = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
                    DatagramSocket udp = new DatagramSocket(tcp.getLocalSocketAddress())) {
                if (!addresses.containsValue(udp.getLocalSocketAddress())) {
                    return (InetSocketAddress) udp.getLocalSocketAddress();
                }
            } catch (IOException taken) {
                if (attempt > 20) {
                    throw taken;
                }
            }
        }
    }

    @Override
    public void close() {
        suite.close();
        dns.close();
        lis.close();
        psap.close();
    }
}
