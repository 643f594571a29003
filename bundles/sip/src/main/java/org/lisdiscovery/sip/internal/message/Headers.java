package org.lisdiscovery.sip.internal.message;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lisdiscovery.api.sip.Header;

/** The headers of a request or a body part, under their long names and each on one line. */
public final class Headers {
    /** The compact forms (RFC 3261 §7.3.3) of the headers that this bundle reads. */
    private static final Map<String, String> LONG_NAMES = Map.of(
            "c", "Content-Type",
            "e", "Content-Encoding",
            "i", "Call-ID",
            "k", "Supported",
            "l", "Content-Length",
            "m", "Contact",
            "t", "To",
            "v", "Via");

    private static final Pattern LINE_BREAK = Pattern.compile("[\r\n]+[ \t]*");

    private final List<Header> lines;

    public Headers(List<Header> lines) {
        this.lines = lines.stream()
                .map(line -> new Header(longName(line.name().strip()), unfolded(line.value())))
                .toList();
    }

    /** Returns a value on one line, so that it cannot start another header wherever it is copied to. */
    public static String unfolded(String value) {
        return LINE_BREAK.matcher(value).replaceAll(" ").strip();
    }

    public List<Header> all() {
        return lines;
    }

    /** Returns the value of each line of this name. */
    public List<String> lines(String name) {
        return lines.stream()
                .filter(line -> line.name().equalsIgnoreCase(name))
                .map(Header::value)
                .toList();
    }

    public Optional<String> first(String name) {
        return lines(name).stream().findFirst();
    }

    /** Returns the items of a list, whether they share a line or not. */
    public List<Field> fields(String name) {
        return lines(name).stream()
                .flatMap(line -> Field.parseList(line).stream())
                .toList();
    }

    private static String longName(String name) {
        return name.length() == 1 ? LONG_NAMES.getOrDefault(name.toLowerCase(Locale.ROOT), name) : name;
    }
}
