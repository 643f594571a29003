package org.lisdiscovery.lost.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.ddds.internal.UNaptr;
import org.lisdiscovery.dns.internal.DnsResolver;
import org.lisdiscovery.held.internal.HeldClient;
import org.lisdiscovery.http.internal.GuardedHttp;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestLost;

/** The component with the real resolver, HTTP and HELD clients, and servers on loopback. */
abstract class LostFixture {
    static final String SOS = "urn:service:sos";
    static final String FIRE = SOS + ".fire";
    static final URI NORTH = URI.create("sip:psap@north.example");
    static final URI SOUTH = URI.create("sip:psap@south.example");
    static final URI DEFAULT = URI.create("sip:anybody@default.example");
    static final Target CALLER = Target.caller(InetAddress.getLoopbackAddress());
    static final Duration AMPLE = Duration.ofSeconds(20);
    static final String POINT = "<Point xmlns='http://www.opengis.net/gml' srsName='urn:ogc:def:crs:EPSG::4326'>"
            + "<pos>48.1234 11.5</pos></Point>";

    final List<AutoCloseable> opened = new ArrayList<>();
    final TestLost server = server();
    volatile Instant now = Instant.now();
    TestDns dns;
    DnsResolver resolver;
    GuardedHttp http;
    LostComponent lost;

    @BeforeEach
    void start() throws IOException {
        dns = closing(TestDns.start());
        resolver = closing(new DnsResolver(Map.of("servers", dns.hostPort())));
        http = new GuardedHttp(resolver, Map.of("resend.millis", "0"));
        opened.add(http::close);
        lost = closing(new LostComponent(new UNaptr(resolver), resolver, http, new HeldClient(http), () -> now));
        configure();
    }

    @AfterEach
    void stop() throws Exception {
        for (int i = opened.size() - 1; i >= 0; i--) {
            opened.get(i).close();
        }
    }

    <T extends AutoCloseable> T closing(T resource) {
        opened.add(resource);
        return resource;
    }

    /** Starts a server that knows two towns. */
    TestLost server() {
        return closing(TestLost.http()).mapCivic("A3", "Northtown", NORTH).mapCivic("A3", "Southtown", SOUTH);
    }

    /** Sets these {@code key=value} lines, on top of our server and a default route. */
    void configure(String... lines) {
        Map<String, Object> properties =
                new HashMap<>(Map.of("servers", server.uri().toString(), "default.route", DEFAULT.toString()));
        Stream.of(lines).map(line -> line.split("=", 2)).forEach(pair -> properties.put(pair[0], pair[1]));
        lost.configure(properties);
    }

    void publish(String name, URI url) {
        dns.add(name + ". NAPTR 100 10 \"u\" \"LoST:" + url.getScheme() + "\" \"!.*!" + url + "!\" .");
    }

    static String civic(String town) {
        return "<civicAddress xmlns='urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr'><country>DE</country><A3>" + town
                + "</A3></civicAddress>";
    }

    /** Returns a document with a tuple for each location. */
    static String pidf(String... locations) {
        StringBuilder xml = new StringBuilder("<presence xmlns='urn:ietf:params:xml:ns:pidf'>");
        for (String location : locations) {
            xml.append("<tuple id='t'><status><geopriv xmlns='urn:ietf:params:xml:ns:pidf:geopriv10'><location-info>")
                    .append(location)
                    .append("</location-info></geopriv></status></tuple>");
        }
        return xml + "</presence>";
    }

    static Report located(String pidf) {
        Location.Value value = new Location.Value(pidf, "", Instant.MAX);
        return Report.builder(CALLER, Outcome.LOCATED)
                .location(Location.of(Optional.of(value), Optional.empty()).orElseThrow())
                .build();
    }

    static Report in(String town) {
        return located(pidf(civic(town)));
    }

    Report find(Report located) {
        return find(located, SOS, AMPLE);
    }

    /** Also checks what holds for every result. */
    Report find(Report located, String service, Duration limit) {
        Report report = lost.find(located, service, Deadline.after(limit))
                .toCompletableFuture()
                .join();
        assertThat(report.location()).isEqualTo(located.location());
        assertThat(report.steps().get(report.steps().size() - 1).step()).isEqualTo("route");
        assertTellsNoPlace(report);
        return report;
    }

    static void assertTellsNoPlace(Report report) {
        assertThat(report.steps().toString()).doesNotContain("town", "48.1234", "psap@", "/loc/", "s3cret");
    }

    static URI uri(Report report) {
        return report.route().orElseThrow().uri();
    }

    /** Returns each step as {@code kind STATUS result}. */
    static String trace(Report report) {
        return String.join(
                "\n",
                report.steps().stream()
                        .map(step -> step.step() + " " + step.status() + " " + step.result())
                        .toList());
    }
}
