package org.lisdiscovery.itests.faults;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lisdiscovery.testkit.TestCertificate;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestGateway;
import org.lisdiscovery.testkit.TestLis;
import org.lisdiscovery.testkit.TestStun;

/** DNS, the LIS, a router and a STUN server. NAPTR records and denials live for one second. */
final class AccessNetwork implements AutoCloseable {
    /** The LIS locates whoever connects, so this is the house number of this host. */
    static final String THIS_HOST = "127.0.0.1";

    private static final String LIS_NAME = "lis.isp.example";
    /** Not an ephemeral port, so that nothing takes it while the LIS is closed. */
    private static final InetSocketAddress LIS_ADDRESS = new InetSocketAddress("127.0.0.1", 4443);

    private final TestCertificate certificate = TestCertificate.forNames(LIS_NAME);
    private final TestDns dns = TestDns.start();
    private final TestStun stun = TestStun.start();
    private final TestGateway gateway = TestGateway.start();
    private TestLis lis;

    AccessNetwork(int lisNameTtl) throws IOException {
        openLis();
        // Only the sources know this address, so without them this host has no LIS.
        InetAddress outside = InetAddress.getByName("192.0.2.75");
        stun.report(outside);
        gateway.report(outside);
        dns.add(". 1 SOA ns.example. admin.example. 1 60 60 60 1", LIS_NAME + ". " + lisNameTtl + " A 127.0.0.1");
        // The site is published too: a caller there who was looked up like the others would get a wrong location.
        for (String network : List.of("2.0.192", "0.1.127", "1.1.127", "2.1.127", "3.1.127", "0.2.127")) {
            dns.add(network + ".in-addr.arpa. 1 NAPTR 100 10 \"u\" \"LIS:HELD\" \"!.*!" + lis.uri() + "!\" .");
        }
    }

    /** Returns the settings that point the product here. */
    List<String> settings() {
        List<String> settings = new ArrayList<>(List.of(
                "dns:servers=" + dns.hostPort(),
                "stun:servers=" + stun.hostPort(),
                "http:trust.files=\"" + certificate.writePem(Path.of("lis.pem")).toAbsolutePath() + "\""));
        for (String source : List.of("natpmp", "pcp", "upnp")) {
            settings.add(source + ":port=" + gateway.port());
        }
        return settings;
    }

    TestDns dns() {
        return dns;
    }

    TestLis lis() {
        return lis;
    }

    void openLis() {
        lis = TestLis.https(LIS_ADDRESS, certificate);
    }

    /** Returns a test of whether STUN, NAT-PMP, PCP and UPnP have each been asked since now. */
    BooleanSupplier sourcesAskedAgain() {
        List<Integer> before = sourceRequests();
        return () -> {
            List<Integer> now = sourceRequests();
            return IntStream.range(0, now.size()).allMatch(source -> now.get(source) > before.get(source));
        };
    }

    /** Returns the kernel's count of failed attempts to connect in this namespace. */
    static long refusedConnections() throws IOException {
        List<List<String>> table = Files.readAllLines(Path.of("/proc/net/snmp")).stream()
                .filter(line -> line.startsWith("Tcp:"))
                .map(line -> List.of(line.split(" ")))
                .toList();
        return Long.parseLong(table.get(1).get(table.get(0).indexOf("AttemptFails")));
    }

    @Override
    public void close() {
        lis.close();
        gateway.close();
        stun.close();
        dns.close();
    }

    private List<Integer> sourceRequests() {
        Stream<Integer> router = Stream.of(TestGateway.Protocol.values())
                .map(protocol -> gateway.requests(protocol).size());
        return Stream.concat(Stream.of(stun.requests()), router).toList();
    }
}
