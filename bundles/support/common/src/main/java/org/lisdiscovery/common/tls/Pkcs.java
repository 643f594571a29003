package org.lisdiscovery.common.tls;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** The password-protected formats: PKCS#12 and encrypted PKCS#8. */
final class Pkcs {
    private static final byte[] PLAIN_DATA = HexFormat.of().parseHex("06092a864886f70d010701");
    private static final byte[] CERTIFICATE_BAG = HexFormat.of().parseHex("060b2a864886f70d010c0a0103");

    private Pkcs() {}

    /** Opens a PKCS#12 or JKS file. One password setting serves several files, so the empty password is tried too. */
    static Store open(byte[] bytes, String password) throws GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        for (String candidate : List.of(password, "")) {
            try {
                store.load(new ByteArrayInputStream(bytes), candidate.toCharArray());
                return new Store(store, candidate);
            } catch (IOException e) {
                if (!(e.getCause() instanceof UnrecoverableKeyException)) {
                    throw new IllegalArgumentException("it is not PEM, DER or PKCS#12", e);
                }
            }
        }
        throw wrongPassword();
    }

    /**
     * Returns all certificates of a PKCS#12 file (RFC 7292 §4). The JDK hides those that have neither a key nor its own
     * mark of trust, which is all that {@code openssl pkcs12 -export -nokeys} writes.
     */
    static List<byte[]> certificateBags(byte[] pfx, String password) {
        List<byte[]> certificates = new ArrayList<>();
        for (byte[] safe : Der.children(Der.content(Der.at(pfx, 1, 1, 0)))) {
            byte[] bags;
            if (Arrays.equals(Der.at(safe, 0), PLAIN_DATA)) {
                bags = Der.content(Der.at(safe, 1, 0));
            } else {
                byte[] sealed = Der.at(safe, 1, 0, 1);
                byte[] data = Der.encode(Der.OCTET_STRING, Der.content(Der.at(sealed, 2)));
                bags = decrypt(Der.encode(Der.SEQUENCE, Der.at(sealed, 1), data), password);
            }
            Der.children(bags).stream()
                    .filter(bag -> Arrays.equals(Der.at(bag, 0), CERTIFICATE_BAG))
                    .forEach(bag -> certificates.add(Der.content(Der.at(bag, 1, 0, 1, 0))));
        }
        return certificates;
    }

    /** Decrypts an EncryptedPrivateKeyInfo (RFC 5958 §3). */
    static byte[] decrypt(byte[] sealed, String password) {
        Cipher cipher;
        byte[] data;
        try {
            EncryptedPrivateKeyInfo info = new EncryptedPrivateKeyInfo(sealed);
            AlgorithmParameters parameters = info.getAlgParameters();
            // For PBES2, only the parameters tell the cipher.
            String name = info.getAlgName().startsWith("PBEWith") ? info.getAlgName() : String.valueOf(parameters);
            cipher = Cipher.getInstance(name);
            cipher.init(
                    Cipher.DECRYPT_MODE,
                    SecretKeyFactory.getInstance(name).generateSecret(new PBEKeySpec(password.toCharArray())),
                    parameters);
            data = info.getEncryptedData();
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalArgumentException("Java does not know its encryption; save it with AES", e);
        }
        try {
            return cipher.doFinal(data);
        } catch (GeneralSecurityException e) {
            throw wrongPassword();
        }
    }

    private static IllegalArgumentException wrongPassword() {
        return new IllegalArgumentException("its password is missing or wrong");
    }

    /** An opened file, and the password that opened it. */
    record Store(KeyStore entries, String password) {
        @Override
        public String toString() {
            return "a key store";
        }
    }
}
