package org.lisdiscovery.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.ddds.internal.UNaptr;
import org.lisdiscovery.dns.internal.DnsResolver;
import org.lisdiscovery.held.internal.HeldClient;
import org.lisdiscovery.http.internal.GuardedHttp;
import org.lisdiscovery.locator.internal.LocatorComponent;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.XmlReader;
import org.lisdiscovery.spi.LocationPublisher;
import org.lisdiscovery.status.internal.CallRecorder;
import org.lisdiscovery.status.internal.StatusService;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestLis;
import org.xml.sax.SAXException;

/** The web interface on a free port, over the real locator and status, with a test DNS and a test LIS. */
abstract class WebFixture {
    static final String TOKEN = "correct-horse-battery-staple";
    static final String CALLER = "127.0.0.75";
    static final String ZONE = "0.0.127.in-addr.arpa.";
    static final String HELD = "urn:ietf:params:xml:ns:geopriv:held";
    static final String HELD_TYPE = "application/held+xml";
    static final String PUBLIC_URL = "https://lis1.example/e911";

    private static Schema schema;

    final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    final TestLis lis = TestLis.http();
    final CallRecorder recorder = new CallRecorder(Map.of());
    final StatusService status = new StatusService(recorder);
    final PlainJetty jetty = new PlainJetty(() -> this.web.servlet());
    volatile Duration skipped = Duration.ZERO;
    volatile Optional<LocationPublisher> publisher = Optional.empty();
    volatile boolean locatorRuns = true;
    TestDns dns;
    LocatorComponent locator;
    WebServer web;

    private DnsResolver resolver;
    private GuardedHttp http;

    @BeforeEach
    void start() throws IOException {
        dns = TestDns.start().publishLis(ZONE, lis.uri().toString());
        resolver = new DnsResolver(Map.of("servers", dns.hostPort()));
        http = new GuardedHttp(resolver, Map.of("resend.millis", "0"));
        locator = new LocatorComponent(new UNaptr(resolver), new HeldClient(http));
        configureLocator(Map.of());
        status.bindLocator(locator);
        web = new WebServer(
                jetty,
                () -> Optional.<Locator>of(locator).filter(running -> locatorRuns),
                () -> Optional.of(status),
                offered -> publisher = offered,
                () -> Instant.now().plus(skipped));
        configure(Map.of());
    }

    @AfterEach
    void stop() {
        web.close();
        locator.close();
        http.close();
        resolver.close();
        dns.close();
        lis.close();
    }

    void configure(Map<String, Object> changes) {
        Map<String, Object> properties = new HashMap<>(Map.of("listen", "127.0.0.1:0", "token", TOKEN));
        properties.putAll(changes);
        web.configure(properties);
    }

    /** This host has a location, so that a test would notice if it were given out. */
    void configureLocator(Map<String, Object> changes) {
        Map<String, Object> properties = new HashMap<>(Map.of(
                "static.lis", lis.uri().toString(),
                "deadline.millis", "30000",
                "lis.timeout.millis", "30000",
                "cache.seconds", "0"));
        properties.putAll(changes);
        locator.configure(properties);
    }

    HttpRequest.Builder anonymous(String path) {
        return HttpRequest.newBuilder(web.url().orElseThrow().resolve(path));
    }

    HttpRequest.Builder withToken(String path) {
        return anonymous(path).header("Authorization", "Bearer " + TOKEN);
    }

    static HttpRequest.Builder posting(HttpRequest.Builder request, String body) {
        return request.header("Content-Type", HELD_TYPE + ";charset=utf-8")
                .POST(HttpRequest.BodyPublishers.ofString(body));
    }

    HttpResponse<String> send(HttpRequest.Builder request) {
        return client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    /** For what an HTTP client refuses to send. */
    String sendRaw(String request) throws IOException {
        URI url = web.url().orElseThrow();
        try (Socket socket = new Socket(url.getHost(), url.getPort())) {
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    static JsonObject json(HttpResponse<String> response) {
        assertThat(response.headers().firstValue("Content-Type")).hasValue("application/json;charset=utf-8");
        try {
            return JsonParser.object().from(response.body());
        } catch (JsonParserException e) {
            throw new AssertionError(response.body(), e);
        }
    }

    static String request(String attributes, String content) {
        return "<locationRequest xmlns='" + HELD + "' " + attributes + ">" + content + "</locationRequest>";
    }

    static String device(String identifiers) {
        return "<device xmlns='" + HELD + ":id'>" + identifiers + "</device>";
    }

    static String types(String types, boolean exact) {
        return "<locationType exact='" + exact + "'>" + types + "</locationType>";
    }

    String held(String body) {
        return message(send(posting(withToken("/held"), body)));
    }

    String heldAboutCaller(String content) {
        return held(request("", content + device("<ip v='4'>" + CALLER + "</ip>")));
    }

    /** Returns a HELD message, having checked it against the schemas if they are at hand. */
    static String message(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        assertThat(response.headers().firstValue("Content-Type")).hasValue(HELD_TYPE + ";charset=utf-8");
        assertThat(new XmlReader().read(response.body()).namespace()).isEqualTo(HELD);
        try {
            if (schemas().isPresent()) {
                schema = schema != null
                        ? schema
                        : SchemaFactory.newDefaultInstance().newSchema(schemas().get());
                schema.newValidator().validate(new StreamSource(new StringReader(response.body())));
            }
        } catch (SAXException | IOException e) {
            throw new AssertionError(response.body(), e);
        }
        return response.body();
    }

    static Optional<File> schemas() {
        return Optional.of(System.getProperty("lis.shared", ""))
                .filter(directory -> !directory.isEmpty())
                .map(directory -> new File(directory, "schemas/all.xsd"))
                .filter(File::exists);
    }

    static String errorCode(String message) {
        Element root = new XmlReader().read(message);
        assertThat(root.localName()).as(message).isEqualTo("error");
        return root.attribute("code").orElseThrow();
    }
}
