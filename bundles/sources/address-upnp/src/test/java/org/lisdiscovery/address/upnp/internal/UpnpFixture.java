package org.lisdiscovery.address.upnp.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.gateway.Gateway;
import org.lisdiscovery.gateway.Gateways;
import org.lisdiscovery.testkit.TestGateway;
import org.lisdiscovery.testkit.TestGateway.Protocol;
import org.lisdiscovery.testkit.TestInquiry;

/** A router, and a source that is pointed at it. */
abstract class UpnpFixture {
    static final InetAddress LOOPBACK = IpAddresses.parse("127.0.0.1");
    static final Gateways ONE_GATEWAY = ignored -> List.of(new Gateway(LOOPBACK, LOOPBACK, "lo"));
    static final String IP_2 = "urn:schemas-upnp-org:service:WANIPConnection:2";

    final TestInquiry inquiry = new TestInquiry(Duration.ofSeconds(40));
    TestGateway router;
    UpnpSource source;

    @BeforeEach
    void start() throws IOException {
        router = TestGateway.start();
        source = new UpnpSource(ONE_GATEWAY, settings(30_000));
    }

    @AfterEach
    void stop() {
        router.close();
    }

    Map<String, Object> settings(int timeoutMillis) {
        return Map.of("port", router.port(), "timeout.millis", timeoutMillis);
    }

    List<String> ask() throws Exception {
        return source.addresses(inquiry).stream()
                .map(found -> IpAddresses.format(found.address()))
                .toList();
    }

    String notes() {
        return inquiry.notes().stream().map(Step::result).collect(Collectors.joining("\n"));
    }

    List<String> requests(Protocol protocol) {
        return router.requests(protocol).stream().map(UpnpFixture::text).toList();
    }

    /** Replaces each reply with what the function makes of the request and the usual reply. */
    void rewrite(Protocol protocol, BiFunction<String, String, String> change) {
        router.script(protocol, (request, usual) -> List.of(bytes(change.apply(text(request), text(usual)))));
    }

    static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    static String ok(String body) {
        return "HTTP/1.1 200 OK\r\n\r\n" + body;
    }

    static String service(String type, String controlUrl) {
        return "<service><serviceType>" + type + "</serviceType><controlURL>" + controlUrl + "</controlURL></service>";
    }

    static byte[] capture(String name) {
        try (InputStream in = UpnpFixture.class.getResourceAsStream("/miniupnpd/" + name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
