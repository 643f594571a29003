package org.lisdiscovery.itests.containers;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestGateway;
import org.lisdiscovery.testkit.TestLis;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;
import org.lisdiscovery.testkit.TestStun;

/** Everything around the container, on loopback: DNS, a LIS over HTTPS, a gateway, STUN, a phone and a PSAP. */
final class AccessNetwork implements AutoCloseable {
    static final String DNS = "org.lisdiscovery.dns";
    static final String LOCATOR = "org.lisdiscovery.locator";
    static final String REHEARSAL = "org.lisdiscovery.rehearsal";
    static final String PROXY = "org.lisdiscovery.proxy";
    static final String SIP = "org.lisdiscovery.sip";
    static final String CALLER = "127.0.0.1";
    /** What the sources report, in their order. */
    static final List<String> ADDRESSES =
            List.of("natpmp 100.64.0.5", "pcp 100.64.0.5", "upnp 100.64.0.5", "stun 198.51.100.9");

    static final String STREET = "Königstraße";
    /** Milliseconds that even a cold container on a busy machine keeps to. */
    private static final String PATIENT = "15000";

    private final TestDns dns = TestDns.start();
    private final TestLis lis = TestLis.https("lis.example");
    private final TestGateway gateway = TestGateway.start();
    private final TestStun stun = TestStun.start();
    private final TestPsap psap = TestPsap.start();
    private final InetSocketAddress proxy = freePort();
    private final Path trust;

    AccessNetwork(Path directory) throws IOException {
        trust = lis.certificate().writePem(directory.resolve("lis.pem"));
        lis.place(InetAddress.getByName(CALLER), Map.of("country", "DE", "RD", STREET));
        gateway.report(InetAddress.getByName("100.64.0.5"));
        stun.report(InetAddress.getByName("198.51.100.9"));
        dns.publishLis("0.0.127.in-addr.arpa.", lis.uri().toString()).add("lis.example. A 127.0.0.1");
    }

    /** Returns the settings that lead to these servers and nowhere else, by PID. DHCP is never selected. */
    Map<String, Map<String, String>> settings() {
        String port = String.valueOf(gateway.port());
        String sources = "acme, natpmp, pcp, upnp, stun";
        return Map.ofEntries(
                entry(DNS, Map.of("servers", dns.hostPort())),
                entry(
                        LOCATOR,
                        Map.of(
                                "sources",
                                sources,
                                "cache.seconds",
                                "0",
                                "deadline.millis",
                                PATIENT,
                                "source.timeout.millis",
                                PATIENT,
                                "lis.timeout.millis",
                                PATIENT)),
                entry(REHEARSAL, Map.of("calls", "0")),
                entry(SIP, Map.of("convey", "value", "max.wait.millis", PATIENT)),
                entry(PROXY, Map.of("listen", listen(), "next.hops", psap.uri(), "lookup.limit.millis", PATIENT)),
                entry(
                        "org.lisdiscovery.http",
                        Map.of("trust.files", trust.toString().replace('\\', '/'))),
                entry(
                        "org.lisdiscovery.gateway",
                        Map.of("addresses", gateway.address().getHostAddress())),
                entry("org.lisdiscovery.natpmp", Map.of("port", port)),
                entry("org.lisdiscovery.pcp", Map.of("port", port)),
                entry("org.lisdiscovery.upnp", Map.of("port", port, "multicast", "false")),
                entry("org.lisdiscovery.stun", Map.of("servers", stun.hostPort())));
    }

    /** Returns where the proxy is to listen. */
    String listen() {
        return "127.0.0.1:" + proxy.getPort();
    }

    /** Places a call, which must be answered, and returns its INVITE as the answering point got it. */
    String call(String requestUri) {
        try (TestPhone phone = TestPhone.udp(CALLER, proxy)) {
            TestSipMessage answer = phone.call(requestUri);
            assertThat(answer.status()).isEqualTo(200);
            return psap.requests("INVITE").stream()
                    .filter(invite -> invite.header("Call-ID").equals(answer.header("Call-ID")))
                    .findFirst()
                    .orElseThrow()
                    .text();
        }
    }

    /** Registers a phone, or with 0 seconds removes it. */
    void register(String address, int seconds) {
        try (TestPhone phone = TestPhone.udp(address, proxy)) {
            TestSipMessage answer = phone.request("REGISTER", "sip:phone.example")
                    .without("To")
                    .header("To", "<sip:caller@phone.example>")
                    .without("Call-ID")
                    .header("Call-ID", "register-" + address)
                    .header("Expires", Integer.toString(seconds))
                    .send()
                    .awaitFinal();
            assertThat(answer.status()).isEqualTo(200);
        }
    }

    void assertLocated(String requestUri) {
        assertThat(call(requestUri)).contains("\r\nGeolocation: <cid:", "application/pidf+xml", STREET, "m=audio");
    }

    void assertNotLocated(String requestUri) {
        assertThat(call(requestUri)).contains("m=audio").doesNotContain("Geolocation", STREET);
    }

    void whileTheLisFails(Runnable action) {
        lis.reply(LisReply.error("locationUnknown"));
        try {
            action.run();
        } finally {
            lis.reply(LisReply.location());
        }
    }

    /** Returns whether something listens on the proxy's port. */
    boolean proxyListens() throws IOException {
        try (Socket probe = new Socket(proxy.getAddress(), proxy.getPort())) {
            return probe.isConnected();
        } catch (ConnectException e) {
            return false;
        }
    }

    @Override
    public void close() {
        psap.close();
        stun.close();
        gateway.close();
        lis.close();
        dns.close();
    }

    /** Picks it below the ephemeral range, so that no other socket is given the port while the proxy is stopped. */
    private static InetSocketAddress freePort() throws IOException {
        for (int attempt = 1; ; attempt++) {
            InetSocketAddress address =
                    new InetSocketAddress(CALLER, ThreadLocalRandom.current().nextInt(20_000, 30_000));
            try (ServerSocket tcp = new ServerSocket();
                    DatagramSocket udp = new DatagramSocket(address)) {
                tcp.bind(udp.getLocalSocketAddress());
                return address;
            } catch (BindException e) {
                if (attempt == 100) {
                    throw e;
                }
            }
        }
    }
}
