package org.lisdiscovery.sip.proxy.internal.message;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * One header as it is on the wire.
 *
 * @param key its long name in lower case
 * @param line all of it but the last line break, with one char for each byte
 */
public record HeaderLine(String key, String line) {
    /** The usual spellings and their keys, which spare most headers a conversion. */
    private static final List<HeaderLine> USUAL = Stream.of(
                    "Via:",
                    "To:",
                    "From:",
                    "Call-ID:",
                    "CSeq:",
                    "Contact:",
                    "Content-Length:",
                    "Max-Forwards:",
                    "Route:",
                    "Record-Route:",
                    "Content-Type:")
            .map(start -> new HeaderLine(keyOf(start.replace(":", "")).intern(), start))
            .toList();

    static HeaderLine of(String line) {
        for (int i = 0; i < USUAL.size(); i++) {
            if (line.startsWith(USUAL.get(i).line)) {
                return new HeaderLine(USUAL.get(i).key, line);
            }
        }
        return new HeaderLine(keyOf(line.substring(0, Math.max(0, line.indexOf(':')))), line);
    }

    static HeaderLine of(String name, String value) {
        return new HeaderLine(keyOf(name), name + ": " + value);
    }

    /** Knows the compact forms of RFC 3261 §7.3.3. */
    static String keyOf(String name) {

        String lower = name.trim().toLowerCase(Locale.ROOT);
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

    /** Returns the name as it was written. */
    public String name() {
        return line.substring(0, Math.max(0, line.indexOf(':'))).trim();
    }

    /** Returns what follows the colon, on one line. */
    public String value() {
        int start = line.indexOf(':') + 1;
        String value = line.substring(line.startsWith(" ", start) ? start + 1 : start);
        return (value.indexOf('\r') < 0 ? value : value.replace("\r\n", "")).trim();
    }

    @Override
    public String toString() {
        return key + " header";
    }
}
