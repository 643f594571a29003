package org.lisdiscovery.warmup.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.util.HexFormat;
import java.util.List;
import javax.security.auth.x500.X500Principal;
import org.lisdiscovery.common.tls.CertificateFiles;
import org.lisdiscovery.common.tls.CertifiedKey;
import org.lisdiscovery.common.tls.Der;

/**
 * The made-up LIS's keys, which are new for each run. No real request trusts them. There are two
 * certificates, because the client would build no path for one that it trusts directly.
 *
 * @param server for {@link #HOST}
 */
record MadeUpKeys(X509Certificate authority, CertifiedKey server) {
    static final String HOST = "warm-up.invalid";

    private static final String AUTHORITY = "warm-up authority";
    private static final byte[] ECDSA_WITH_SHA256 = HexFormat.of().parseHex("300a06082a8648ce3d040302");
    private static final int UTC_TIME = 0x17;
    private static final int GENERALIZED_TIME = 0x18;

    static MadeUpKeys generate() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        KeyPair keys = generator.generateKeyPair();
        return new MadeUpKeys(
                certificate(AUTHORITY, keys), new CertifiedKey(keys.getPrivate(), List.of(certificate(HOST, keys))));
    }

    /** A version 1 certificate (RFC 5280 §4.1), issued by the made-up authority. */
    private static X509Certificate certificate(String name, KeyPair keys) throws GeneralSecurityException {
        byte[] content = Der.encode(
                Der.SEQUENCE,
                Der.encode(Der.INTEGER, new byte[] {(byte) name.length()}),
                ECDSA_WITH_SHA256,
                new X500Principal("CN=" + AUTHORITY).getEncoded(),
                Der.encode(
                        Der.SEQUENCE,
                        Der.encode(UTC_TIME, "700101000000Z".getBytes(US_ASCII)),
                        Der.encode(GENERALIZED_TIME, "99991231235959Z".getBytes(US_ASCII))),
                new X500Principal("CN=" + name).getEncoded(),
                keys.getPublic().getEncoded());
        Signature signature = Signature.getInstance("SHA256withECDSA");
        signature.initSign(keys.getPrivate());
        signature.update(content);
        byte[] signed = Der.encode(Der.BIT_STRING, new byte[1], signature.sign());
        return (X509Certificate) CertificateFiles.parse(Der.encode(Der.SEQUENCE, content, ECDSA_WITH_SHA256, signed))
                .get(0);
    }
}
