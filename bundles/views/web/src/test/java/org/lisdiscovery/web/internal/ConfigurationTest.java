package org.lisdiscovery.web.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.testkit.TestCertificate;

class ConfigurationTest extends WebFixture {
    @Test
    void aBadValueIsRefusedByItsKeyAndTheLastGoodOneStays() {
        for (List<String> bad : List.of(
                List.of("listen", "127.0.0.1", "has no port"),
                List.of("token", "hunter2", "16 to 512"),
                List.of("token.file", "no-such-file", "does not exist"),
                List.of("public.url", "lis1.example", "not an https or http URL"),
                List.of("public.url", "https://me:hunter2@lis1.example", "no user"),
                List.of("public.url", "http://0.0.0.0:7216", "nobody can connect"),
                List.of("location.uri.seconds", "1", "out of range"),
                List.of("tls.key.file", "pom.xml", "PKCS#12"))) {
            configure(Map.of(bad.get(0), bad.get(1)));

            assertThat(web.configuration().refusal().orElseThrow())
                    .startsWith(bad.get(0) + ": ")
                    .contains(bad.get(2))
                    .doesNotContain("hunter2");
            assertThat(send(withToken("/api/v1/status")).statusCode()).isEqualTo(200);
        }
        assertThat(jetty.starts).isOne();
    }

    @Test
    void theDefaultIsLoopbackWithNoTokenAndNoPublicUrl() {
        WebSettings defaults = new Configured<>(WebConfig.PID, WebConfig.class, WebSettings::of)
                .update(Map.of())
                .orElseThrow();

        assertThat(defaults.binding().address().getAddress().isLoopbackAddress())
                .isTrue();
        assertThat(defaults.accessPolicy().tokens()).isEmpty();
        assertThat(defaults.uris()).isEmpty();
    }

    @Test
    void aBusyPortIsExplainedAndTakenOnceItIsFree() throws IOException {
        URI before = web.url().orElseThrow();
        int port;
        try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = busy.getLocalPort();
            configure(Map.of("listen", "127.0.0.1:" + port, "public.url", PUBLIC_URL));

            assertThat(web.configuration().refusal().orElseThrow())
                    .startsWith("listen: cannot listen on 127.0.0.1:" + port);
            assertThat(web.url()).hasValue(before);
            assertThat(publisher).isEmpty();
        }
        await().atMost(Duration.ofSeconds(20)).until(() -> publisher.isPresent());

        assertThat(send(anonymous("/health")).uri()).hasPort(port);
        assertThat(web.configuration().refusal()).isEmpty();
    }

    @Test
    void aKeyFileTurnsOnTls(@TempDir Path directory)
            throws IOException, GeneralSecurityException, InterruptedException {
        TestCertificate certificate = TestCertificate.forNames("127.0.0.1");
        KeyStore keys = KeyStore.getInstance("PKCS12");
        keys.load(null, null);
        keys.setKeyEntry(
                "web", certificate.privateKey(), "secret".toCharArray(), new Certificate[] {certificate.x509()});
        Path file = directory.resolve("web.p12");
        try (OutputStream out = Files.newOutputStream(file)) {
            keys.store(out, "secret".toCharArray());
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(keys);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);

        configure(Map.of("tls.key.file", file.toString(), "tls.key.password", "wrong"));
        assertThat(web.configuration().refusal().orElseThrow()).contains("tls.key.file", "password");

        configure(Map.of("tls.key.file", file.toString(), "tls.key.password", "secret"));
        HttpResponse<String> response = HttpClient.newBuilder()
                .sslContext(tls)
                .build()
                .send(anonymous("/health").build(), HttpResponse.BodyHandlers.ofString());
        assertThat(response.sslSession()).isPresent();
        assertThat(response.statusCode()).isEqualTo(200);
    }
}
