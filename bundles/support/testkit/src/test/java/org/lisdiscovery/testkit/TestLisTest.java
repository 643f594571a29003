package org.lisdiscovery.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The JDK's own client is the judge of what the test LIS sends. */
class TestLisTest {
    private static final String SELF = "<locationRequest xmlns='urn:ietf:params:xml:ns:geopriv:held'/>";
    private static final String CALLER = """
            <locationRequest xmlns='urn:ietf:params:xml:ns:geopriv:held'>
              <requestRoutingInformation xmlns='urn:ietf:params:xml:ns:geopriv:held:ri'/>
              <device xmlns='urn:ietf:params:xml:ns:geopriv:held:id'><ip v='6'>2001:db8::1:2</ip><udpport>7</udpport></device>
            </locationRequest>""";

    private final TestLis lis = TestLis.http();
    private HttpClient client = builder().build();

    @AfterEach
    void close() {
        lis.close();
    }

    @Test
    void locatesTheDeviceOrElseThePeerOnOneConnection() throws Exception {
        assertThat(post(lis.uri(), SELF).body())
                .contains("<HNO>127.0.0.1</HNO>", "40.127000 -74.000001", "/loc/127.0.0.1")
                .doesNotContain("<device");
        assertThat(post(lis.uri(), CALLER).body())
                .contains("<HNO>2001:db8::1:2</HNO>", "<ip v=\"6\">2001:db8::1:2</ip><udpport>7</udpport>");
        assertThat(post(lis.uri().resolve("/loc/192.0.2.75"), SELF).body())
                .contains("<HNO>192.0.2.75</HNO>")
                .doesNotContain("locationURI");
        assertThat(lis.requests()).extracting(LisRequest::connection).containsExactly(1, 1, 1);
    }

    @Test
    void followsItsScript() throws Exception {
        lis.place(InetAddress.getByName("2001:db8::1:2"), Map.of("RD", "Rue d'Été & Co", "HNO", "5"));
        lis.replyOnce(
                LisReply.error("notLocatable"),
                LisReply.location().withoutEcho().valueOnly().endedByClose(),
                LisReply.location().referenceOnly().dripping(Duration.ofNanos(1)),
                LisReply.redirect(302, URI.create("/other")),
                LisReply.disconnect());

        assertThat(post(lis.uri(), CALLER).body()).contains("code=\"notLocatable\"");
        assertThat(post(lis.uri(), CALLER).body()).contains("127.0.0.1").doesNotContain("device", "locationURI");
        assertThat(post(lis.uri(), CALLER).body()).contains("locationURI").doesNotContain("presence");
        assertThat(post(lis.uri(), CALLER).headers().firstValue("Location")).contains("/other");
        assertThatThrownBy(() -> post(lis.uri(), CALLER)).isInstanceOf(IOException.class);
        assertThat(post(lis.uri(), CALLER).body()).contains("<RD>Rue d'Été &amp; Co</RD><HNO>5</HNO>");
    }

    @Test
    void hangs() {
        lis.reply(LisReply.hang());
        HttpRequest request = HttpRequest.newBuilder(lis.uri())
                .timeout(Duration.ofMillis(200))
                .build();

        assertThatThrownBy(() -> client.send(request, HttpResponse.BodyHandlers.discarding()))
                .isInstanceOf(HttpTimeoutException.class);
    }

    @Test
    void isTrustedThroughItsPem() throws Exception {
        try (TestLis secure = TestLis.https("127.0.0.1", "lis.example")) {
            byte[] pem = secure.certificate().pem().getBytes(StandardCharsets.US_ASCII);
            KeyStore anchors = KeyStore.getInstance("PKCS12");
            anchors.load(null, null);
            anchors.setCertificateEntry(
                    "lis", CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(pem)));
            TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
            trust.init(anchors);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            client = builder().sslContext(context).build();

            assertThat(post(secure.uri(), SELF).body()).contains("<locationURI>https://127.0.0.1:");
        }
    }

    @Test
    void answersAreSchemaValid() throws Exception {
        Path schema = Path.of(System.getProperty("lis.shared", ""), "schemas", "all.xsd");
        assumeTrue(Files.exists(schema));
        String answer = post(lis.route(URI.create("sip:psap@example.com")).uri(), CALLER)
                .body();

        assertThat(answer).contains("<dest>sip:psap@example.com</dest>");
        SchemaFactory.newDefaultInstance()
                .newSchema(schema.toFile())
                .newValidator()
                .validate(new StreamSource(new StringReader(answer)));
    }

    private static HttpClient.Builder builder() {
        return HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).proxy(HttpClient.Builder.NO_PROXY);
    }

    private HttpResponse<String> post(URI uri, String body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(uri)
                .headers("Content-Type", "application/held+xml", "Accept", "application/held+xml")
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        return client.send(request, HttpResponse.BodyHandlers.ofString());
    }
}
