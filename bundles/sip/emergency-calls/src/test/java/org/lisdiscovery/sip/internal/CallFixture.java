package org.lisdiscovery.sip.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.common.net.IpAddresses;

/** The service, wired by hand to a locator that finds a value and a reference. No address here is ever sent to. */
abstract class CallFixture {
    static final Instant NOW = Instant.parse("2030-05-06T07:08:09Z");
    static final Instant LATER = NOW.plusSeconds(3600);
    static final String PIDF = "<presence>\n<RD>Königstraße</RD>\n</presence>";
    static final String LOCATION_URI = "https://lis.example/loc/s3cret";
    static final String SDP = "v=0\r\no=- 1 1 IN IP4 198.51.100.7\r\n";
    static final Target PHONE = source("198.51.100.7", 5062, Transport.UDP);
    static final Location VALUE = location(PIDF, LATER);
    static final Location REFERENCE = location(null, LATER, LOCATION_URI);
    static final Location BOTH = location(PIDF, LATER, LOCATION_URI);

    final FakeLocator locator = new FakeLocator();
    final EmergencyCallService calls = new EmergencyCallService(Map.of(), Clock.fixed(NOW, ZoneOffset.UTC));

    @BeforeEach
    void bind() {
        locator.finds(BOTH);
        calls.bindLocator(locator);
    }

    @AfterEach
    void close() {
        calls.close();
    }

    /** Replaces the configuration with these {@code key=value} lines. */
    void configure(String... lines) {
        calls.configure(properties(lines));
    }

    Amendment amend(Role role, SipRequest request) {
        return amend(role, request, PHONE);
    }

    Amendment amend(Role role, SipRequest request, Target source) {
        return await(calls.locate(request, role, source));
    }

    static <T> T await(CompletionStage<T> stage) {
        return stage.toCompletableFuture().join();
    }

    static Map<String, Object> properties(String... lines) {
        Map<String, Object> properties = new HashMap<>();
        Stream.of(lines).map(line -> line.split("=", 2)).forEach(pair -> properties.put(pair[0], pair[1]));
        return properties;
    }

    static Target source(String address, int port, Transport transport) {
        return Target.caller(new InetSocketAddress(IpAddresses.parse(address), port), transport);
    }

    static Location location(String pidf, Instant expires, String... uris) {
        return Location.of(
                        Optional.ofNullable(pidf).map(text -> new Location.Value(text, "Königstraße", LATER)),
                        Optional.of(Stream.of(uris).map(URI::create).toList())
                                .filter(list -> !list.isEmpty())
                                .map(list -> new Location.Reference(list, expires)))
                .orElseThrow();
    }

    static SipRequest invite(String... headers) {
        return invite(body("application/sdp", SDP), headers);
    }

    static SipRequest invite(Body body, String... headers) {
        return request("INVITE", "sip:911@example.com", body, headers);
    }

    static SipRequest request(String method, String uri, Body body, String... headers) {
        List<Header> lines = Stream.of(headers)
                .map(line -> line.split(":", 2))
                .map(pair -> new Header(pair[0], pair[1]))
                .toList();
        return new SipRequest(method, uri, lines, Optional.ofNullable(body));
    }

    /** Each character is one byte. */
    static Body body(String contentType, String bytes) {
        return new Body(contentType, bytes.getBytes(ISO_8859_1));
    }

    static String bytes(Amendment amendment) {
        return new String(amendment.body().orElseThrow().bytes(), ISO_8859_1);
    }

    /** Returns the added header lines, with {@code ID} for our random Content-ID. */
    static List<String> added(Amendment amendment) {
        return amendment.headersToAdd().stream()
                .map(header -> header.name() + ": " + header.value().replaceAll("\\w+@lis\\.invalid", "ID"))
                .toList();
    }

    /** Returns each step of a kind as {@code STATUS result}. */
    static List<String> steps(Amendment amendment, String kind) {
        return amendment.report().orElseThrow().steps().stream()
                .filter(step -> step.step().equals(kind))
                .map((Step step) -> step.status() + " " + step.result())
                .toList();
    }
}
