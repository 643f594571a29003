package org.lisdiscovery.sip.proxy.internal.message;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * One header as it is on the wire.
 *
 * @param key its long name in lower case
 * @param line all of it but the last line break, with one char for each byte
 */
public record Field(String key, String line) {
    /** The usual spellings and their keys, which spare most headers a conversion. */
    private static final List<Field> USUAL = Stream.of(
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
            .map(start -> new Field(keyOf(start.replace(":", "")).intern(), start))
            .toList();

    static Field of(String line) {
        for (int i = 0; i < USUAL.size(); i++) {
            if (line.startsWith(USUAL.get(i).line)) {
                return new Field(USUAL.get(i).key, line);
            }
        }
        return new Field(keyOf(line.substring(0, Math.max(0, line.indexOf(':')))), line);
    }

    static Field of(String name, String value) {
        return new Field(keyOf(name), name + ": " + value);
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

    /** Splits the value at the commas that are outside quotes and angle brackets. */
    List<String> values() {
        String text = value();
        if (text.indexOf(',') < 0) {
            return text.isEmpty() ? List.of() : List.of(text);
        }
        List<String> values = new ArrayList<>(2);
        int start = 0;
        char closing = 0;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (closing == '"' && next == '\\') {
                i++;
            } else if (closing != 0) {
                closing = next == closing ? 0 : closing;
            } else if (next == '"' || next == '<') {
                closing = next == '<' ? '>' : '"';
            } else if (next == ',') {
                values.add(text.substring(start, i).trim());
                start = i + 1;
            }
        }
        values.add(text.substring(start).trim());
        values.removeIf(String::isEmpty);
        return values;
    }

    @Override
    public String toString() {
        return key + " header";
    }
}
