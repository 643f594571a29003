package org.lisdiscovery.testkit;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import javax.security.auth.x500.X500Principal;

/** A self-signed certificate and its key, made on the spot and valid for a month. Trust it by its {@link #pem()}. */
public final class TestCertificate {
    private static final int SEQUENCE = 0x30;
    private static final byte[] VERSION_3 = HexFormat.of().parseHex("a003020102");
    private static final byte[] ECDSA_WITH_SHA256 = HexFormat.of().parseHex("300a06082a8648ce3d040302");
    private static final byte[] SUBJECT_ALT_NAME = HexFormat.of().parseHex("0603551d11");
    private static final DateTimeFormatter UTC_TIME =
            DateTimeFormatter.ofPattern("yyMMddHHmmss'Z'").withZone(ZoneOffset.UTC);

    private final List<String> names;
    private final PrivateKey key;
    private final byte[] encoded;
    private final X509Certificate certificate;

    private TestCertificate(List<String> names) throws GeneralSecurityException, IOException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        KeyPair keys = generator.generateKeyPair();
        byte[] content = content(names, keys);
        Signature signature = Signature.getInstance("SHA256withECDSA");
        signature.initSign(keys.getPrivate());
        signature.update(content);
        this.names = names;
        this.key = keys.getPrivate();
        this.encoded = der(SEQUENCE, content, ECDSA_WITH_SHA256, der(0x03, new byte[1], signature.sign()));
        this.certificate = (X509Certificate)
                CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(encoded));
    }

    /** Makes a certificate for one or more host names, wildcards or address literals. */
    public static TestCertificate forNames(String... names) {
        if (names.length == 0) {
            throw new IllegalArgumentException("a certificate needs at least one name");
        }
        try {
            return new TestCertificate(List.of(names));
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalArgumentException("cannot make a certificate for " + List.of(names), e);
        }
    }

    /** Returns the certificate. */
    public X509Certificate x509() {
        return certificate;
    }

    /** Returns its private key. */
    public PrivateKey privateKey() {
        return key;
    }

    /** Returns the certificate in PEM form. */
    public String pem() {
        return pem("CERTIFICATE", encoded);
    }

    /** Returns the private key in PEM form, as unencrypted PKCS#8. */
    public String privateKeyPem() {
        return pem("PRIVATE KEY", key.getEncoded());
    }

    /** Writes {@link #pem()} to a file, and returns that file. */
    public Path writePem(Path file) {
        try {
            return Files.writeString(file, pem());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String firstName() {
        return names.get(0);
    }

    private static String pem(String label, byte[] bytes) {
        String base64 = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
        return "-----BEGIN " + label + "-----\n" + base64 + "\n-----END " + label + "-----\n";
    }

    /** The TBSCertificate of RFC 5280 §4.1. The JDK can read certificates, but has no API to write one. */
    private static byte[] content(List<String> names, KeyPair keys) throws IOException {
        BigInteger serial = new BigInteger(63, new SecureRandom()).setBit(63);
        byte[] subject = new X500Principal("CN=Test " + serial.toString(16) + ",O=LIS Discovery testkit").getEncoded();
        ByteArrayOutputStream altNames = new ByteArrayOutputStream();
        for (String name : names) {
            boolean literal = name.contains(":") || name.matches("\\d+(?:\\.\\d+){3}");
            altNames.writeBytes(
                    literal ? der(0x87, InetAddress.getByName(name).getAddress()) : der(0x82, name.getBytes(UTF_8)));
        }
        byte[] extension = der(SEQUENCE, SUBJECT_ALT_NAME, der(0x04, der(SEQUENCE, altNames.toByteArray())));
        Instant now = Instant.now();
        return der(
                SEQUENCE,
                VERSION_3,
                der(0x02, serial.toByteArray()),
                ECDSA_WITH_SHA256,
                subject,
                der(SEQUENCE, time(now.minus(Duration.ofDays(1))), time(now.plus(Duration.ofDays(31)))),
                subject,
                keys.getPublic().getEncoded(),
                der(0xa3, der(SEQUENCE, extension)));
    }

    private static byte[] time(Instant instant) {
        return der(0x17, UTC_TIME.format(instant).getBytes(US_ASCII));
    }

    private static byte[] der(int tag, byte[]... parts) {
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            value.writeBytes(part);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (value.size() > 0xff) {
            out.write(0x82);
            out.write(value.size() >> 8);
        } else if (value.size() > 0x7f) {
            out.write(0x81);
        }
        out.write(value.size());
        out.writeBytes(value.toByteArray());
        return out.toByteArray();
    }
}
