package org.lisdiscovery.sip.internal.message;

import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;

/** Names for boundaries and parts. They are no secrets, and short because a SIP message should be. */
public final class Tokens {
    private Tokens() {}

    public static String next() {
        return HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    }
}
