package org.lisdiscovery.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.lisdiscovery.embedded.RunningLis.BEARER;
import static org.lisdiscovery.embedded.RunningLis.TOKEN;
import static org.lisdiscovery.embedded.RunningLis.basic;
import static org.lisdiscovery.embedded.RunningLis.device;
import static org.lisdiscovery.embedded.RunningLis.request;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.LocationServer;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.testkit.TestCertificate;

/** Our own LIS with logins, limits and TLS. */
class ServerSettingsIT extends OnLoopback {
    @TempDir
    Path directory;

    @Test
    void aLoginOpensOnlyThePhonesOwnLocationAndOneSourcesFloodHurtsNoOther() throws IOException, StartException {
        Path logins = Files.writeString(directory.resolve("logins"), "phone:s3:cret\r\n\r\n");
        try (RunningLis own = new RunningLis(
                suite(),
                "login.file=" + logins,
                "token=" + TOKEN,
                "requests.per.minute=1",
                "public.url=https://a.example/lis/")) {
            String neighbour = device("<ip v='4'>127.0.1.8</ip>");
            String login = basic("phone:s3:cret");

            assertThat(own.post("127.0.1.1", request("")))
                    .startsWith("HTTP/1.1 401")
                    .contains("Basic realm");
            assertThat(own.post("127.0.1.2", request(""), basic("other:s3:cret")))
                    .startsWith("HTTP/1.1 401");
            assertThat(own.ask("127.0.1.3", neighbour, login)).contains("code=\"badIdentifier\"");
            assertThat(own.ask("127.0.1.4", "", login)).contains("<HNO>4</HNO>", "https://a.example/lis/locations/");
            assertThat(own.post("127.0.1.4", request(""), login))
                    .startsWith("HTTP/1.1 429")
                    .contains("Retry-After: 60");
            assertThat(own.ask("127.0.1.4", neighbour, BEARER)).contains("<HNO>8</HNO>");

            own.registration.close();
            assertThat(own.ask("127.0.1.5", "", login)).contains("code=\"generalLisError\"");
            assertThat(own.suite.service(LocationServer.class).orElseThrow().results())
                    .containsAllEntriesOf(Map.of("located", 2L, "refused", 2L, "rateLimited", 1L, "timeout", 0L));
        }
    }

    @Test
    void ourOwnClientAsksOverTlsWithEitherKindOfCredentialAndARenewedCertificateIsTakenUp()
            throws IOException, StartException {
        TestCertificate old = TestCertificate.forNames("127.0.0.1");
        TestCertificate renewed = TestCertificate.forNames("127.0.0.1");
        Path chain = old.writePem(directory.resolve("chain.pem"));
        Path key = Files.writeString(directory.resolve("key.pem"), old.privateKeyPem());
        try (RunningLis own =
                new RunningLis(suite(), "tls.certificate.file=" + chain, "tls.key.file=" + key, "token=" + TOKEN)) {
            assertThat(locateThrough(own, old, Map.of("token", TOKEN))).contains("Elm");

            renewed.writePem(chain);
            Files.writeString(key, renewed.privateKeyPem());

            await().atMost(TIMEOUT.multipliedBy(2))
                    .pollDelay(Duration.ofSeconds(1))
                    .untilAsserted(
                            () -> assertThat(locateThrough(own, renewed, Map.of("username", "a", "password", TOKEN)))
                                    .contains("Elm"));
        }
        assertThat(Path.of(System.getProperty("java.io.tmpdir"))).isDirectoryNotContaining("glob:**.p12");
    }

    @Test
    void atTheCapOnConnectionsIdleOnesMakeRoom() throws IOException, StartException {
        List<Socket> idle = new ArrayList<>();
        try (RunningLis own = new RunningLis(suite())) {
            URI url = own.url();
            while (idle.size() < 2100) {
                idle.add(new Socket(url.getHost(), url.getPort()));
            }

            assertThat(own.ask("127.0.1.4", "")).contains("<HNO>4</HNO>");
            // Below the cap, it would stay open for 30 seconds.
            idle.get(0).setSoTimeout(15_000);
            assertThat(idle.get(0).getInputStream().read()).isEqualTo(-1);
        } finally {
            for (Socket socket : idle) {
                socket.close();
            }
        }
    }

    private String locateThrough(RunningLis own, TestCertificate trusted, Map<String, String> credential)
            throws StartException {
        LisSuite.Builder client = suite().set(
                        "org.lisdiscovery.http",
                        "trust.files",
                        trusted.writePem(directory.resolve("ca.pem")).toString())
                .set("org.lisdiscovery.lis-own", "uri", own.url().toString())
                .set("org.lisdiscovery.lis-own", "networks", "127.0.1.0/24")
                .set("org.lisdiscovery.credentials-own", "host", "127.0.0.1");
        credential.forEach((name, value) -> client.set("org.lisdiscovery.credentials-own", name, value));
        try (LisSuite suite = client.start()) {
            Report report = locate(suite, Target.caller(new InetSocketAddress("127.0.1.8", 5060), Transport.UDP));
            return report.location()
                    .flatMap(Location::value)
                    .map(Location.Value::summary)
                    .orElse(report.steps().toString());
        }
    }
}
