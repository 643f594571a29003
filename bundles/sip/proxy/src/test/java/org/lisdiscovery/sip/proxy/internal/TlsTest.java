package org.lisdiscovery.sip.proxy.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.List;
import java.util.Random;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestCertificate;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

class TlsTest extends OnTheWire {
    private static final TestCertificate PROXY = TestCertificate.forNames("proxy.example");
    static final TestCertificate PEER = TestCertificate.forNames("127.0.0.1");
    private static final TestCertificate STRANGER = TestCertificate.forNames("other.example");
    private static final char[] PASSWORD = "hunter2".toCharArray();

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.3", "TLSv1.2"})
    void aCallPassesWithTlsOnBothSides(String version) throws Exception {
        TestPsap secure = closing(TestPsap.startMutualTls(context(version, PEER)));
        List<String> listening = configure(
                "next.hops", secure.uri(),
                "tls.listen", "127.0.0.1:0",
                "tls.key.file", file(PROXY.privateKeyPem()),
                "tls.certificate.file", file(PROXY.pem()),
                "tls.trust.file", file(STRANGER.pem() + "a comment\n" + PEER.pem()));
        assertThat(listening.get(2)).startsWith("tls 127.0.0.1:");
        InetSocketAddress tls = socket(listening.get(2));
        byte[] body = new byte[100_000];
        new Random(1).nextBytes(body);

        TestCall call = closing(TestPhone.tls("127.0.0.1", tls, context(version, PEER)))
                .invite("sips:911@example.com")
                .body("application/isup", body)
                .send();

        assertThat(call.awaitFinal().status()).isEqualTo(200);
        TestSipMessage invite = secure.awaitRequest("INVITE");
        assertThat(invite.body()).isEqualTo(body);
        assertThat(invite.header("Geolocation")).isPresent();
        assertThat(invite.values("Via").get(0)).startsWith("SIP/2.0/TLS " + text(tls));
        assertThat(invite.values("Record-Route"))
                .singleElement()
                .asString()
                .startsWith("<sips:proxy.example:" + tls.getPort() + ";lr");
        assertThat(secure.hangUp(invite).status()).isEqualTo(200);
    }

    @Test
    void aHopWithTheWrongNameOrIssuerGetsNothingAndTheNextOneGetsTheCall() throws Exception {
        TestPsap wrongName = closing(TestPsap.startTls(context("TLS", STRANGER)));
        TestPsap untrusted = closing(TestPsap.startTls(context("TLS", PEER)));
        configure(
                "next.hops",
                wrongName.uri() + " " + untrusted.uri() + " " + psap.uri(),
                "tls.trust.file",
                file(STRANGER.pem()));

        assertThat(phone().call(SOS).status()).isEqualTo(200);

        assertThat(wrongName.requests()).isEmpty();
        assertThat(untrusted.requests()).isEmpty();
    }

    @Test
    void tlsIsTurnedOnWithoutTouchingTheOtherSocketsAndCanRequireACertificate() throws Exception {
        List<String> plain = configure();
        Path store = directory.resolve("proxy.p12");
        try (OutputStream out = Files.newOutputStream(store)) {
            store(PROXY).store(out, PASSWORD);
        }

        List<String> listening = configure(
                "tls.listen",
                "127.0.0.1:0",
                "tls.key.file",
                store.toString(),
                "tls.key.password",
                new String(PASSWORD),
                "tls.trust.file",
                file(PEER.pem()),
                "tls.require.client.certificate",
                "yes");

        assertThat(listening).startsWith(plain.toArray(String[]::new));
        InetSocketAddress tls = socket(listening.get(2));
        assertThat(closing(TestPhone.tls("127.0.0.1", tls, context("TLS", PEER)))
                        .call(SOS)
                        .status())
                .isEqualTo(200);
        Socket stranger =
                closing(context("TLSv1.2", STRANGER).getSocketFactory().createSocket(tls.getAddress(), tls.getPort()));
        assertThatThrownBy(() -> stranger.getOutputStream().write('\n')).isInstanceOf(IOException.class);

        configure("tls.key.password", "wrong");
        assertThat(proxy.configuration().refusal().orElseThrow())
                .startsWith("tls.key.file: ")
                .contains("password");
        configure("tls.key.file", file(PEER.privateKeyPem() + PROXY.pem()));
        assertThat(proxy.configuration().refusal().orElseThrow()).contains("does not belong");
    }

    @Test
    void aWildcardCertificateIsRecordRoutedUnderTheAliasThatItCovers() throws Exception {
        TestCertificate wildcard = TestCertificate.forNames("*.example");
        TestPsap secure = closing(TestPsap.startTls(context("TLS", PEER)));
        configure(
                "next.hops", secure.uri(),
                "aliases", "edge.other.test, edge.example",
                "tls.listen", "127.0.0.1:0",
                "tls.key.file", file(wildcard.privateKeyPem() + wildcard.pem()),
                "tls.trust.file", file(PEER.pem()));

        assertThat(phone().call(SOS).status()).isEqualTo(200);

        assertThat(secure.awaitRequest("INVITE").values("Record-Route").get(0)).startsWith("<sip:edge.example:");
    }

    @Test
    void aSipsRequestTriesTlsFirstAndReachesNoPhoneInTheClear() throws Exception {
        TestPsap secure = closing(TestPsap.startTls(context("TLS", PEER)));
        configure(
                "next.hops",
                psap.uri() + " " + secure.uri(),
                "tls.trust.file",
                file(PEER.pem()),
                "next.hop.sources",
                HOP_SOURCE);

        assertThat(phone().call("sips:911@example.com").status()).isEqualTo(200);
        assertThat(psap.requests("INVITE")).isEmpty();

        secure.refuse(503);
        assertThat(phone().call("sips:911@example.com").status()).isEqualTo(200);
        assertThat(psap.awaitRequest("INVITE").header("Geolocation")).isPresent();

        String contact = register(phone(), "ann", "sip:ann@192.168.1.10");
        assertThat(hop().call(contact.replace("sip:", "sips:")).status()).isEqualTo(480);
    }

    @Test
    void aPhoneOnTlsBehindANatIsCalledBack() throws Exception {
        List<String> listening = configure(
                "tls.listen",
                "127.0.0.1:0",
                "tls.key.file",
                file(PROXY.privateKeyPem() + PROXY.pem()),
                "next.hop.sources",
                HOP_SOURCE);
        TestPhone phone = closing(TestPhone.tls("127.0.0.1", socket(listening.get(2)), context("TLS", PEER)));

        String contact = register(phone, "ann", "sips:ann@192.168.1.10:5061");

        assertThat(hop().invite(contact).send().awaitFinal().status()).isEqualTo(200);
        assertThat(phone.awaitRequest("INVITE").requestUri()).isEqualTo("sips:ann@192.168.1.10:5061");
    }

    /** Saved as Windows' editor would. */
    private String file(String pem) throws IOException {
        return Files.writeString(Files.createTempFile(directory, "", ".pem"), pem.replace("\n", "\r\n"), UTF_16)
                .toString();
    }

    private static KeyStore store(TestCertificate own) throws Exception {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry("own", own.privateKey(), PASSWORD, new Certificate[] {own.x509()});
        store.setCertificateEntry("proxy", PROXY.x509());
        return store;
    }

    static SSLContext context(String version, TestCertificate own) throws Exception {
        KeyStore store = store(own);
        KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
        keys.init(store, PASSWORD);
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance(version);
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }
}
