package org.lisdiscovery.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import org.lisdiscovery.names.ReverseNames;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestLis;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestStun;

/** An access network and an answering point, all on 127.0.0.1. */
final class DemoNetwork implements AutoCloseable {
    static final String LOOPBACK = "127.0.0.1";

    /** The address of RFC 7216's example. It is only what the STUN server says; nothing is sent to it. */
    static final String PUBLIC_ADDRESS = "192.0.2.75";

    private static final String LIS_NAME = "lis.isp.example";
    private static final int NETWORK_BITS = 24;
    private static final Map<String, String> STREET_ADDRESS =
            Map.of("country", "US", "A1", "IL", "A3", "Springfield", "RD", "Maple", "STS", "Avenue", "HNO", "42");

    final TestDns dns;
    final TestStun stun;
    final TestLis lis;
    final TestPsap psap;

    DemoNetwork() throws IOException {
        InetAddress publicAddress = IpAddresses.parse(PUBLIC_ADDRESS);
        // A LIS locates whoever connects, and with no real NAT in between, that is the loopback address.
        lis = TestLis.https(LIS_NAME).place(IpAddresses.parse(LOOPBACK), STREET_ADDRESS);
        stun = TestStun.start().report(publicAddress);
        dns = TestDns.start()
                .publishLis(
                        ReverseNames.ofPrefix(publicAddress, NETWORK_BITS),
                        lis.uri().toString())
                .add(LIS_NAME + ". A " + LOOPBACK);
        psap = TestPsap.start();
    }

    /** Returns a PBX on the premises that knows only these servers. Its one source is STUN, which asks no gateway. */
    LisSuite.Builder pbx() throws IOException {
        Path certificate = Files.createTempFile("lis-demo-", ".pem");
        certificate.toFile().deleteOnExit();
        return LisSuite.builder()
                .parts(Part.STUN, Part.PROXY)
                .set(Pid.DNS, "servers", dns.hostPort())
                .set(Pid.STUN, "servers", stun.hostPort())
                .set(Pid.HTTP, "trust.files", "\"" + lis.certificate().writePem(certificate) + '"')
                // A LIS that was found from a public address may not be on loopback, unless it is allowed.
                .set(Pid.HTTP, "allow", LOOPBACK)
                .set(Pid.LOCATOR, "site.networks", LOOPBACK)
                .set(Pid.SIP, "convey", "both")
                .set(Pid.PROXY, "listen", LOOPBACK + ":0")
                .set(Pid.PROXY, "next.hops", psap.uri());
    }

    @Override
    public void close() {
        psap.close();
        dns.close();
        stun.close();
        lis.close();
    }
}
