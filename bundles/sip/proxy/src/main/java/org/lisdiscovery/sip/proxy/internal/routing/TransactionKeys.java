package org.lisdiscovery.sip.proxy.internal.routing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.lisdiscovery.common.sip.Via;
import org.lisdiscovery.sip.proxy.internal.message.Message;

/**
 * Names a transaction, and writes that name into our branches. It depends on the request alone, so that a retransmission,
 * a CANCEL and an ACK get the branch of their INVITE without any state, even across a restart (RFC 3261 §16.11).
 */
final class TransactionKeys {
    /** The key of our own OPTIONS. */
    static final String PROBE = "probe";

    private static final String PREFIX = "z9hG4bKlis";

    /** This digest is only cloned, which is far quicker than asking the security providers for a new one. */
    private static final MessageDigest SHA_256 = newDigest();

    private TransactionKeys() {}

    /**
     * The source address is part of the key, so that nobody can join or cancel another's call by copying its headers.
     */
    static String of(Message request, Via received) {
        return digest(String.join(
                "\n",
                received.parameter("received"),
                received.head(),
                received.parameter("branch"),
                request.first("call-id"),
                request.sequence()));
    }

    static String branch(String key, long attempt) {
        return PREFIX + key + "." + attempt;
    }

    /** Returns the key in a branch, or an empty string if the branch is not ours. */
    static String in(String branch) {
        int dot = branch.indexOf('.');
        return dot > 0 && branch.startsWith(PREFIX) ? branch.substring(PREFIX.length(), dot) : "";
    }

    /** Returns whether a Via is one of ours, or of another node's. */
    static boolean isOurs(Via via) {
        return !in(via.parameter("branch")).isEmpty();
    }

    static String digest(String text) {
        MessageDigest digest;
        try {
            digest = (MessageDigest) SHA_256.clone();
        } catch (CloneNotSupportedException e) {
            digest = newDigest();
        }
        return HexFormat.of().formatHex(digest.digest(text.getBytes(ISO_8859_1)), 0, 12);
    }

    private static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
