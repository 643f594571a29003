package org.lisdiscovery.http.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.http.HttpResult;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.LisRequest;
import org.lisdiscovery.testkit.TestCertificate;
import org.lisdiscovery.testkit.TestLis;

class CredentialsTest extends HttpFixture {
    @Test
    void aTokenGoesOnlyToItsHostAndOnlyOverTls() throws Exception {
        TestLis lis = trusted("lis.example", "other.example");
        TestLis plain = open(TestLis.http());
        Path file = Files.writeString(directory.resolve("token"), "s3cret\r\n", UTF_16);
        add(Map.of("host", "LIS.example.", "token.file", file));
        add(Map.of("host", "other.example:1", "token", "s3cret"));
        lis.replyOnce(LisReply.redirect(307, lis.uri("other.example")));

        HttpResult redirected = post(lis.uri());
        HttpResult unencrypted = post(plain.uri("lis.example"));

        assertThat(lis.requests())
                .extracting(request -> request.header("Authorization").orElse("none"))
                .containsExactly("Bearer s3cret", "none");
        assertThat(plain.requests().get(0).header("Authorization")).isEmpty();
        assertThat(redirected + " " + unencrypted)
                .contains("its credentials are not sent")
                .doesNotContain("s3cret");

        assertOk(send(query(lis.uri()).anonymous()));
        assertThat(lis.requests().get(2).header("Authorization")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"MD5", "SHA-256"})
    void answersADigestChallengeAndThenSavesTheRoundTrip(String algorithm) {
        AtomicReference<String> nonce = new AtomicReference<>("first");
        TestLis lis = trusted("lis.example").reply(request -> digest(request, algorithm, nonce.get()));
        assertThat(post(lis.uri()).summary()).contains("401", "has no credentials for lis.example");
        Credentials credentials = add(Map.of("host", "lis.example", "username", "carrier", "password", "s3cret"));

        assertOk(post(lis.uri().resolve("/held?a=b")));
        assertOk(post(lis.uri()));
        assertThat(lis.requestCount()).isEqualTo(4);
        assertThat(lis.requests().get(3).header("Authorization").orElseThrow()).contains("nc=00000002");
        nonce.set("second");
        assertOk(post(lis.uri()));

        credentials.update(Map.of("host", "lis.example", "username", "carrier", "password", "wrong"));
        assertThat(post(lis.uri()).summary()).contains("did not accept the configured credentials");
        assertThat(lis.requestCount()).isEqualTo(8);
    }

    @Test
    void answersBasicOnlyWhenAskedAndOnlyOverTls() {
        TestLis lis = trusted("lis.example").reply(CredentialsTest::basic);
        TestLis plain = open(TestLis.http()).reply(CredentialsTest::basic);
        Credentials credentials = add(Map.of("host", "lis.example", "username", "carrier", "password", "sé:cret"));

        assertOk(post(lis.uri()));
        assertOk(post(lis.uri()));
        assertThat(post(plain.uri("lis.example")).summary()).contains("401", "only over https");
        credentials.update(Map.of("host", "lis.example", "username", "carrier", "password", "wrong"));
        assertThat(post(lis.uri()).summary()).contains("did not accept the configured credentials");

        assertThat(lis.requests())
                .extracting(request -> request.header("Authorization").isPresent())
                .containsExactly(false, true, true, false, true);
        assertThat(plain.requests())
                .singleElement()
                .matches(request -> request.header("Authorization").isEmpty());
    }

    @Test
    void aWrongDigestLoginIsNotTriedAgainAsBasic() {
        TestLis lis = trusted("lis.example").reply(request -> digest(request, "MD5", "nonce"));
        add(Map.of("host", "lis.example", "username", "carrier", "password", "wrong"));

        assertThat(post(lis.uri()).summary()).contains("did not accept the configured credentials");
        assertThat(lis.requestCount()).isEqualTo(2);
    }

    @Test
    void saysSoIfNoChallengeCanBeAnswered() {
        TestLis lis = trusted("lis.example").reply(LisReply.status(401).withHeader("WWW-Authenticate", "Negotiate"));
        add(Map.of("host", "lis.example", "username", "carrier", "password", "s3cret"));

        assertThat(post(lis.uri()).summary()).contains("no Digest or Basic challenge");
    }

    @ParameterizedTest
    @CsvSource({"Digest, closed", "Digest, forgotten", "Basic, closed", "Basic, forgotten"})
    void aLoginSurvivesConnectionsThatServeOneRequestEach(String scheme, String fate) {
        set("resend.millis", 20);
        Set<Integer> used = ConcurrentHashMap.newKeySet();
        TestLis lis = trusted("lis.example").reply(request -> {
            if (!used.add(request.connection())) {
                return fate.equals("closed") ? LisReply.disconnect() : LisReply.hang();
            }
            return scheme.equals("Basic") ? basic(request) : digest(request, "MD5", "nonce");
        });
        String password = scheme.equals("Basic") ? "sé:cret" : "s3cret";
        add(Map.of("host", "lis.example", "username", "carrier", "password", password));

        assertOk(post(lis.uri()));
        assertOk(post(lis.uri()));
    }

    @Test
    void aRefusalNamesTls13IfTheHandshakeDidNotAskForTheCertificate() throws Exception {
        TestCertificate client = TestCertificate.forNames("proxy.example");
        TestLis late = trusted("lis.example").reply(LisReply.status(403));
        TestLis early =
                trusted("early.example").requireClientCertificate(client).reply(LisReply.status(403));
        Path file = Files.writeString(directory.resolve("client.pem"), client.privateKeyPem() + client.pem());
        add(Map.of("host", "lis.example", "certificate.file", file));
        add(Map.of("host", "early.example", "certificate.file", file));

        assertThat(post(late.uri()).summary()).contains("TLS 1.3", "after the handshake");
        assertThat(post(early.uri()).summary()).endsWith("did not accept the configured credentials");
    }

    @Test
    void aClientCertificateIsShownOnlyToItsHostAndOnlyWhileConfigured() throws Exception {
        TestCertificate client = TestCertificate.forNames("proxy.example");
        TestLis lis = trusted("lis.example", "other.example").requireClientCertificate(client);
        Path file = Files.writeString(directory.resolve("client.pem"), client.privateKeyPem() + client.pem());
        Credentials credentials = add(Map.of("host", "lis.example", "certificate.file", file));

        assertOk(post(lis.uri()));
        assertThat(post(lis.uri("other.example")).response()).isEmpty();
        http.removeCredentials(credentials);
        assertThat(post(lis.uri()).response()).isEmpty();
        assertThat(lis.requestCount()).isOne();
    }

    @ParameterizedTest
    @CsvSource({
        "host, https://carrier:s3cret@lis.example, host: must be HOST",
        "token, Bearer s3cret, token: must be one word",
        "password, s3cret, username: is missing",
        "username, carrier, password: is missing",
        "token.file, somewhere, token: cannot be used together with token.file",
        "key.file, somewhere, certificate.file: is missing",
        "token, '', host: has no username"
    })
    void aRefusalNamesTheKeyAndNoSecret(String key, String value, String refusal) {
        Map<String, Object> properties =
                new HashMap<>(Map.of("host", "lis.example", "token", "s3cret", "service.pid", Credentials.PID + "~a"));
        properties.put(key, value);

        Credentials credentials = new Credentials(properties);

        assertThat(credentials.configuration().pid()).isEqualTo("org.lisdiscovery.credentials-a");
        assertThat(credentials.configuration().refusal().orElseThrow())
                .startsWith(refusal)
                .doesNotContain("s3cret");
    }

    private Credentials add(Map<String, Object> properties) {
        Credentials credentials = new Credentials(properties);
        assertThat(credentials.configuration().refusal()).isEmpty();
        http.addCredentials(credentials);
        return credentials;
    }

    private static LisReply basic(LisRequest request) {
        return request.header("Authorization").orElse("").equals("Basic Y2Fycmllcjpzw6k6Y3JldA==")
                ? LisReply.location()
                : LisReply.status(401).withHeader("WWW-Authenticate", "Negotiate, basic realm=lis");
    }

    /** The server's side of RFC 7616 §3.4. */
    private static LisReply digest(LisRequest request, String algorithm, String nonce) {
        Map<String, String> given = new HashMap<>();
        Pattern.compile("(\\w+)=\"?([^\",]*)")
                .matcher(request.header("Authorization").orElse(""))
                .results()
                .forEach(pair -> given.put(pair.group(1), pair.group(2)));
        String expected = hash(
                algorithm,
                hash(algorithm, "carrier", "lis", "s3cret"),
                nonce,
                given.get("nc"),
                given.get("cnonce"),
                "auth",
                hash(algorithm, request.method(), request.path()));
        String challenge = "Digest realm=\"lis\", qop=\"auth\", nonce=\"" + nonce + "\", algorithm=";
        return expected.equals(given.get("response"))
                ? LisReply.location()
                : LisReply.status(401)
                        .withHeader("WWW-Authenticate", challenge + "UNHEARD-OF")
                        .withHeader("WWW-Authenticate", "Basic realm=\"lis\", " + challenge + algorithm);
    }

    private static String hash(String algorithm, String... parts) {
        try {
            byte[] text = String.join(":", parts).getBytes(UTF_8);
            return HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(text));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }
}
