package org.lisdiscovery.embedded;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestLis;

/** A DNS server that names a LIS for one network. */
abstract class OnLoopback {
    static final InetAddress ADDRESS = IpAddresses.parse("198.51.100.75");
    static final Duration TIMEOUT = Duration.ofSeconds(20);
    static final String DNS = "org.lisdiscovery.dns";
    static final String LOCATOR = "org.lisdiscovery.locator";

    TestDns dns;
    TestLis lis;

    @BeforeEach
    void startServers() throws IOException {
        lis = TestLis.http();
        dns = TestDns.start().publishLis("100.51.198.in-addr.arpa.", lis.uri().toString());
    }

    @AfterEach
    void stopServers() {
        dns.close();
        lis.close();
    }

    /** Has no built-in source, and no DNS server yet. */
    static LisSuite.Builder bare() {
        return LisSuite.builder().parts().set("org.lisdiscovery.http", "allow", "127.0.0.1");
    }

    LisSuite.Builder suite() {
        return bare().set(DNS, "servers", dns.hostPort());
    }

    static Report locate(LisSuite suite, Target target) {
        return suite.locator().locate(target, TIMEOUT).toCompletableFuture().join();
    }
}
