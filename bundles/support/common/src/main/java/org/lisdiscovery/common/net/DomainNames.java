package org.lisdiscovery.common.net;

import java.util.Locale;
import java.util.regex.Pattern;

/** The syntax of names that operators and DHCP servers give. */
public final class DomainNames {
    // The last label has a letter, so that a mistyped address does not pass as a name.
    private static final Pattern NAME = Pattern.compile("(?:[\\w-]{1,63}\\.)*(?=[\\w-]*[a-zA-Z])[\\w-]{1,63}\\.?");
    private static final int MAX_LENGTH = 254;

    private DomainNames() {}

    public static boolean isHostName(String text) {
        return text.length() <= MAX_LENGTH && NAME.matcher(text).matches();
    }

    /** Returns the name in lower case with its final dot, or throws an {@link IllegalArgumentException}. */
    public static String absolute(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        if (!isHostName(name)) {
            throw new IllegalArgumentException("'" + text + "' is not a domain name");
        }
        return name.endsWith(".") ? name : name + ".";
    }
}
