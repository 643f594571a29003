package org.lisdiscovery.http.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.cert.X509Certificate;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.common.tls.CertificateFiles;

class HostNameCheckTest {
    /** O=x, CN=lis.example, and no alternative names. */
    private static final String COMMON_NAME_ONLY = """
            -----BEGIN CERTIFICATE-----
            MIIBmTCCAT+gAwIBAgIUDrvV4XMT/jjzmzUfa6RBWLWcPy8wCgYIKoZIzj0EAwIw
            IjEKMAgGA1UECgwBeDEUMBIGA1UEAwwLbGlzLmV4YW1wbGUwHhcNMjYxMjIwMDIy
            MjU4WhcNMjcwMTE5MDIyMjU4WjAiMQowCAYDVQQKDAF4MRQwEgYDVQQDDAtsaXMu
            ZXhhbXBsZTBZMBMGByqGSM49AgEGCCqGSM49AwEHA0IABCv6JPm+WcxEOAtikXDW
            RjUNJuzE8yuJHfGZfPtwNC2RSpsWQWeIz71W2GiTZwIK/9YRENHRZm0LoAf1RDH1
            5nyjUzBRMB0GA1UdDgQWBBQXRtlYllDDOjZTfBg0AizvMQXPRzAfBgNVHSMEGDAW
            gBQXRtlYllDDOjZTfBg0AizvMQXPRzAPBgNVHRMBAf8EBTADAQH/MAoGCCqGSM49
            BAMCA0gAMEUCIGPzdGXT6wEv5twmHXSydlE41+BzhESA6Nw3+RYsDTldAiEAwXee
            GNYtw34MJLqf8v/kcfPGd0ya695LKIhjNxcUWkQ=
            -----END CERTIFICATE-----
            """;

    @Test
    void fallsBackToTheCommonName() throws Exception {
        X509Certificate certificate = (X509Certificate)
                CertificateFiles.parse(COMMON_NAME_ONLY.getBytes(US_ASCII)).get(0);

        assertThat(HostNameCheck.matches("lis.example", certificate)).isTrue();
        assertThat(HostNameCheck.matches("x", certificate)).isFalse();
    }
}
