package org.lisdiscovery.sip.proxy.internal.message;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.sip.NameAddress;

/** One header as it is on the wire. Immutable; its value and its tag are read once, when they are first asked for. */
public final class HeaderLine {
    /** The keys of the usual spellings, which spare most headers a conversion. */
    private static final Map<String, String> USUAL = Stream.of(
                    "Via To From Call-ID CSeq Contact Content-Length Max-Forwards Route Record-Route Content-Type"
                            .split(" ", -1))
            .collect(Collectors.toMap(
                    name -> name, name -> name.toLowerCase(Locale.ROOT).intern()));

    private final String key;
    private final String line;
    private @Nullable String value;
    private @Nullable String tag;

    private HeaderLine(String name, String line) {
        this.key = keyOf(name);
        this.line = line;
    }

    static HeaderLine of(String line) {
        return new HeaderLine(nameIn(line), line);
    }

    static HeaderLine of(String name, String value) {
        return new HeaderLine(name, name + ": " + value);
    }

    /** Knows the compact forms of RFC 3261 §7.3.3. */
    static String keyOf(String name) {
        String usual = USUAL.get(name);
        String lower = usual == null ? name.trim().toLowerCase(Locale.ROOT) : usual;
        return switch (lower) {
            case "c" -> "content-type";
            case "e" -> "content-encoding";
            case "f" -> "from";
            case "i" -> "call-id";
            case "k" -> "supported";
            case "l" -> "content-length";
            case "m" -> "contact";
            case "s" -> "subject";
            case "t" -> "to";
            case "v" -> "via";
            default -> lower;
        };
    }

    /** Returns its long name in lower case. */
    public String key() {
        return key;
    }

    /** Returns all of it but the last line break, with one char for each byte. */
    public String line() {
        return line;
    }

    /** Returns the name as it was written. */
    public String name() {
        return nameIn(line);
    }

    /** Returns what follows the colon, on one line. */
    public String value() {
        if (value == null) {
            int start = line.indexOf(':') + 1;
            String raw = line.substring(line.startsWith(" ", start) ? start + 1 : start);
            value = (raw.indexOf('\r') < 0 ? raw : raw.replace("\r\n", "")).trim();
        }
        return value;
    }

    /** Returns the tag of a From or To header, or an empty string. */
    String tag() {
        if (tag == null) {
            tag = NameAddress.of(value()).tag();
        }
        return tag;
    }

    @Override
    public String toString() {
        return key + " header";
    }

    private static String nameIn(String line) {
        return line.substring(0, Math.max(0, line.indexOf(':'))).trim();
    }
}
