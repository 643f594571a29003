package org.lisdiscovery.common.tls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.testkit.TestCertificate;

class CertificateFilesTest {
    private static final TestCertificate ONE = TestCertificate.forNames("one.example");
    private static final TestCertificate TWO = TestCertificate.forNames("two.example");

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "ISO-8859-1"})
    void readsPemAsPeopleSaveIt(String encoding) throws Exception {
        String text = (encoding.equals("UTF-8") ? "\uFEFF" : "") + "Société A\n"
                + ONE.pem().replace("\n", "  \r\n   ") + ONE.privateKeyPem()
                + TWO.pem().replace("\n", "");
        Path file = Files.writeString(directory.resolve("a.pem"), text, Charset.forName(encoding));

        assertThat(CertificateFiles.certificates(file, "")).containsExactly(ONE.x509(), TWO.x509());
    }

    @ParameterizedTest
    @ValueSource(strings = {"PKCS12", "JKS"})
    void readsJavasOwnStores(String type) throws Exception {
        KeyStore store = KeyStore.getInstance(type);
        store.load(null, null);
        store.setCertificateEntry("one", ONE.x509());
        Path file = directory.resolve("store");
        try (OutputStream out = Files.newOutputStream(file)) {
            store.store(out, "s3cret".toCharArray());
        }

        assertThat(CertificateFiles.certificates(file, "s3cret")).containsExactly(ONE.x509());
        assertThatThrownBy(() -> CertificateFiles.certificates(file, "other"))
                .hasMessage(file + " cannot be used: its password is missing or wrong");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x509 -in one.pem -outform DER",
                "x509 -in one.pem -addtrust serverAuth -text",
                "crl2pkcs7 -nocrl -certfile one.pem",
                "pkcs12 -export -nokeys -in one.pem -passout pass:s3cret",
                "pkcs12 -export -nokeys -in one.pem -passout pass:",
                "pkcs12 -export -nokeys -in one.pem -passout pass:s3cret -certpbe NONE",
                "pkcs12 -export -nokeys -in one.pem -passout pass:s3cret -certpbe PBE-SHA1-3DES"
            })
    void readsOpenSslsCertificates(String command) throws Exception {
        assertThat(CertificateFiles.certificates(openssl(command), "s3cret")).containsExactly(ONE.x509());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ec -in one.pem",
                "pkcs8 -topk8 -in one.pem -passout pass:s3cret",
                "pkcs12 -export -in one.pem -passout pass:s3cret"
            })
    void readsOpenSslsKeys(String command) throws Exception {
        CertifiedKey key = CertificateFiles.key(openssl(command), "s3cret", List.of(TWO.x509(), ONE.x509()));

        assertThat(key.chain()).containsExactly(ONE.x509(), TWO.x509());
    }

    @Test
    void readsAnRsaKeyInOpenSslsOldForm() throws Exception {
        List<X509Certificate> chain = CertificateFiles.certificates(
                openssl("req -x509 -newkey rsa:2048 -nodes -keyout rsa.pem -subj /O=x/CN=lis.example"), "");

        assertThat(CertificateFiles.key(openssl("rsa -in rsa.pem -traditional"), "", chain)
                        .key()
                        .getAlgorithm())
                .isEqualTo("RSA");
    }

    @ParameterizedTest
    @CsvSource({
        "'', it holds no certificate",
        "some words, 'it is not PEM, DER or PKCS#12'",
        "-----BEGIN CERTIFICATE-----MIIBAAAA, its content is damaged",
        "-----BEGIN CERTIFICATE REQUEST-----, it holds no certificate"
    })
    void namesTheFileAndTheCause(String content, String cause) throws Exception {
        Path file = Files.writeString(directory.resolve("bad"), content);

        assertThatThrownBy(() -> CertificateFiles.certificates(file, ""))
                .hasMessage(file + " cannot be used: " + cause);
    }

    @Test
    void refusesTheKeyOfAnotherCertificate() throws Exception {
        Path file = Files.writeString(directory.resolve("key"), TWO.privateKeyPem());

        assertThatThrownBy(() -> CertificateFiles.key(file, "", List.of(ONE.x509())))
                .hasMessageEndingWith("the key does not belong to the certificate");
    }

    private Path openssl(String arguments) throws Exception {
        Files.writeString(directory.resolve("one.pem"), ONE.pem() + ONE.privateKeyPem());
        Process process;
        try {
            process = new ProcessBuilder(("openssl " + arguments + " -out out").split(" "))
                    .directory(directory.toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            return abort("openssl is not installed");
        }
        String output = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
        assertThat(process.waitFor()).as(output).isZero();
        return directory.resolve("out");
    }
}
