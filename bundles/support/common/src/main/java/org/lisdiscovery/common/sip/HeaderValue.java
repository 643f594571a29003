package org.lisdiscovery.common.sip;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * One header value or URI with its {@code ;name=value} parameters (RFC 3261 §7.3.1). It keeps its spelling.
 *
 * @param head what precedes the first parameter
 * @param parameters each as it was written
 */
public record HeaderValue(String head, List<String> parameters) {
    /** Reads a value. A semicolon in quotes or in angle brackets starts no parameter. */
    public static HeaderValue of(String text) {
        List<String> pieces = new ArrayList<>(4);
        split(text, ';', pieces);
        return new HeaderValue(pieces.remove(0), pieces);
    }

    /** Reads a value in which every semicolon counts, so that no quote can hide a forged parameter from us. */
    static HeaderValue atEverySemicolon(String text) {
        List<String> pieces = new ArrayList<>(6);
        int start = 0;
        for (int end = text.indexOf(';'); end >= 0; end = text.indexOf(';', start)) {
            pieces.add(text.substring(start, end));
            start = end + 1;
        }
        pieces.add(text.substring(start));
        return new HeaderValue(pieces.remove(0), pieces);
    }

    /** Reads a comma-separated list. */
    public static List<HeaderValue> list(String text) {
        return items(text).stream().map(HeaderValue::of).toList();
    }

    /** Returns the items of a comma-separated list as text, without the empty ones. */
    public static List<String> items(String text) {
        List<String> items = new ArrayList<>(2);
        if (text.indexOf(',') < 0) {
            items.add(text);
        } else {
            split(text, ',', items);
        }
        items.replaceAll(String::trim);
        items.removeIf(String::isEmpty);
        return items;
    }

    /** Returns whether every quote and angle bracket is closed. If not, other parsers may cut the text elsewhere. */
    public static boolean isBalanced(String text) {
        return split(text, ',', new ArrayList<>());
    }

    /** Returns a number of up to nine digits, or -1 for any other text. */
    public static int number(String text) {
        int number = text.isEmpty() || text.length() > 9 ? -1 : 0;
        for (int i = 0; i < text.length() && number >= 0; i++) {
            int digit = text.charAt(i) - '0';
            number = digit < 0 || digit > 9 ? -1 : number * 10 + digit;
        }
        return number;
    }

    /** Returns what comes before the parameters, without spaces around it. */
    public String value() {
        return head.strip();
    }

    /** Returns a parameter's first value, without quotes; the empty string if it is there and has none. */
    public Optional<String> parameter(String name) {
        String found = null;
        for (int i = 0; i < parameters.size() && (found == null || found.isEmpty()); i++) {
            found = isNamed(parameters.get(i), name) ? valueOf(parameters.get(i)) : found;
        }
        return Optional.ofNullable(found);
    }

    /** Returns each different value that a parameter has. */
    public List<String> values(String name) {
        return parameters.stream()
                .filter(item -> isNamed(item, name))
                .map(HeaderValue::valueOf)
                .filter(value -> !value.isEmpty())
                .distinct()
                .toList();
    }

    /** Returns this with one parameter of a name, in place of any that were there. */
    public HeaderValue with(String name, String value) {
        List<String> changed = new ArrayList<>(parameters);
        changed.removeIf(item -> isNamed(item, name));
        changed.add(name + "=" + value);
        return new HeaderValue(head, changed);
    }

    /** Returns this without those parameters of a name whose value is unwanted. */
    public HeaderValue without(String name, Predicate<String> unwanted) {
        return new HeaderValue(
                head,
                parameters.stream()
                        .filter(item -> !(isNamed(item, name) && unwanted.test(valueOf(item))))
                        .toList());
    }

    /** Returns it as it was written. */
    public String text() {
        return (parameters.isEmpty() ? head : head + ";" + String.join(";", parameters)).strip();
    }

    /** Leaves out the text, which may be a location URI. */
    @Override
    public String toString() {
        return "header value";
    }

    private static boolean isNamed(String item, String name) {
        int equals = item.indexOf('=');
        int start = 0;
        int end = equals < 0 ? item.length() : equals;
        while (start < end && Character.isWhitespace(item.charAt(start))) {
            start++;
        }
        while (start < end && Character.isWhitespace(item.charAt(end - 1))) {
            end--;
        }
        return end - start == name.length()
                && (item.startsWith(name, start) || item.regionMatches(true, start, name, 0, name.length()));
    }

    private static String valueOf(String item) {
        int equals = item.indexOf('=');
        String value = equals < 0 ? "" : item.substring(equals + 1).strip();
        boolean quoted = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
        return quoted ? value.substring(1, value.length() - 1).replaceAll("\\\\(.)", "$1") : value;
    }

    /** Cuts at each separator outside quotes and angle brackets, and returns whether those were all closed. */
    static boolean split(String text, char separator, List<String> pieces) {
        int start = 0;
        char closer = 0;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (closer == '"' && next == '\\') {
                i++;
            } else if (closer != 0) {
                closer = next == closer ? 0 : closer;
            } else if (next == '"' || next == '<') {
                closer = next == '<' ? '>' : '"';
            } else if (next == separator) {
                pieces.add(text.substring(start, i));
                start = i + 1;
            }
        }
        pieces.add(text.substring(start));
        return closer == 0;
    }
}
