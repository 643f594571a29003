package org.lisdiscovery.sip.internal.message;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.common.sip.HeaderValue;

/** The headers of a request or a body part, under their long names and each on one line. */
public final class Headers {
    /** The compact forms (RFC 3261 §7.3.3) of the headers that this bundle reads. */
    private static final Map<String, String> LONG_NAMES = Map.of(
            "c", "Content-Type",
            "e", "Content-Encoding",
            "f", "From",
            "i", "Call-ID",
            "k", "Supported",
            "l", "Content-Length",
            "m", "Contact",
            "t", "To",
            "v", "Via");

    private static final Pattern LINE_BREAK = Pattern.compile("[\r\n]+[ \t]*");

    private final List<Header> lines;

    public Headers(List<Header> lines) {
        List<Header> tidy = new ArrayList<>(lines.size());
        for (Header line : lines) {
            tidy.add(new Header(longName(line.name().strip()), unfolded(line.value())));
        }
        this.lines = Collections.unmodifiableList(tidy);
    }

    /** Returns a value on one line, so that it cannot start another header wherever it is copied to. */
    public static String unfolded(String value) {
        boolean folded = value.indexOf('\n') >= 0 || value.indexOf('\r') >= 0;
        return (folded ? LINE_BREAK.matcher(value).replaceAll(" ") : value).strip();
    }

    public List<Header> all() {
        return lines;
    }

    /** Returns the value of each line of this name. */
    public List<String> lines(String name) {
        List<String> values = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).name().equalsIgnoreCase(name)) {
                values.add(lines.get(i).value());
            }
        }
        return values;
    }

    public Optional<String> first(String name) {
        List<String> values = lines(name);
        return values.isEmpty() ? Optional.empty() : Optional.of(values.get(0));
    }

    /** Returns the items of a list, whether they share a line or not. */
    public List<HeaderValue> fields(String name) {
        List<HeaderValue> fields = new ArrayList<>();
        for (String line : lines(name)) {
            fields.addAll(HeaderValue.list(line));
        }
        return fields;
    }

    private static String longName(String name) {
        return name.length() == 1 ? LONG_NAMES.getOrDefault(name.toLowerCase(Locale.ROOT), name) : name;
    }
}
