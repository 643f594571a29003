package org.lisdiscovery.sip.proxy.internal.routing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Locale;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Signs what the proxy writes into routes, Vias and Contacts, so that nobody else can make it send somewhere unlisted.
 */
public final class RouteKey {
    private static final String ALGORITHM = "HmacSHA256";
    private static final int MIN_SECRET_LENGTH = 16;
    private static final int SIGNATURE_BYTES = 8;

    // Guarded by this: an old listen address may still be serving beside the new one.
    private final Mac mac;
    private final boolean shared;

    private RouteKey(byte[] secret, boolean shared) {
        try {
            this.mac = Mac.getInstance(ALGORITHM);
            this.mac.init(new SecretKeySpec(secret, ALGORITHM));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java platform has " + ALGORITHM, e);
        }
        this.shared = shared;
    }

    /** Makes a key that lasts until the proxy stops. */
    public static RouteKey random() {
        byte[] secret = new byte[32];
        new SecureRandom().nextBytes(secret);
        return new RouteKey(secret, false);
    }

    /** Takes the operator's secret. */
    public static RouteKey shared(String secret) {
        if (secret.length() < MIN_SECRET_LENGTH) {
            throw new IllegalArgumentException("the key must have at least " + MIN_SECRET_LENGTH
                    + " characters: make one with 'openssl rand -hex 32'");
        }
        return new RouteKey(secret.getBytes(UTF_8), true);
    }

    /** Returns whether it outlives a restart. If not, a signature that fails may be from before one. */
    boolean isShared() {
        return shared;
    }

    synchronized String sign(String... parts) {
        return HexFormat.of().formatHex(mac.doFinal(String.join("\n", parts).getBytes(UTF_8)), 0, SIGNATURE_BYTES);
    }

    boolean verifies(String signature, String... parts) {
        return !signature.isEmpty()
                && MessageDigest.isEqual(
                        sign(parts).getBytes(UTF_8),
                        signature.toLowerCase(Locale.ROOT).getBytes(UTF_8));
    }
}
