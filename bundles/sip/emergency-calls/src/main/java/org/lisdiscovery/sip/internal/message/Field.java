package org.lisdiscovery.sip.internal.message;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** One header value with its parameters, such as {@code <sip:a@b>;tag=1} (RFC 3261 §7.3.1). It keeps its spelling. */
public final class Field {
    private final String head;
    private final List<String> parameters;

    private Field(String head, List<String> parameters) {
        this.head = head;
        this.parameters = parameters;
    }

    public static Field parse(String text) {
        List<String> pieces = new ArrayList<>();
        split(text, ';', pieces);
        return new Field(pieces.get(0), pieces.subList(1, pieces.size()));
    }

    /** Reads a comma-separated list, without its empty items. */
    public static List<Field> parseList(String text) {
        List<String> items = new ArrayList<>();
        split(text, ',', items);
        List<Field> fields = new ArrayList<>();
        for (String item : items) {
            if (!item.isBlank()) {
                fields.add(parse(item));
            }
        }
        return fields;
    }

    /** Returns whether every quote and angle bracket is closed. If not, other parsers may cut the text elsewhere. */
    public static boolean isBalanced(String text) {
        return split(text, ',', new ArrayList<>());
    }

    /** Returns what comes before the parameters. */
    public String value() {
        return head.strip();
    }

    /** Returns the first parameter of this name, unquoted; the empty string if it has no value. */
    public Optional<String> parameter(String name) {
        for (String parameter : parameters) {
            if (isNamed(parameter, name)) {
                return Optional.of(valueOf(parameter));
            }
        }
        return Optional.empty();
    }

    /** Returns the field without those parameters of this name whose value is unwanted. */
    public Field without(String name, Predicate<String> unwanted) {
        return new Field(
                head,
                parameters.stream()
                        .filter(parameter -> !(isNamed(parameter, name) && unwanted.test(valueOf(parameter))))
                        .toList());
    }

    /** Returns the field as it was written. */
    public String text() {
        return (parameters.isEmpty() ? head : head + ";" + String.join(";", parameters)).strip();
    }

    private static boolean isNamed(String parameter, String name) {
        int equals = parameter.indexOf('=');
        return (equals < 0 ? parameter : parameter.substring(0, equals)).strip().equalsIgnoreCase(name);
    }

    private static String valueOf(String parameter) {
        int equals = parameter.indexOf('=');
        String value = equals < 0 ? "" : parameter.substring(equals + 1).strip();
        boolean quoted = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
        return quoted ? value.substring(1, value.length() - 1).replaceAll("\\\\(.)", "$1") : value;
    }

    /** Cuts at each separator outside quotes and angle brackets, and returns whether those were all closed. */
    private static boolean split(String text, char separator, List<String> pieces) {
        int start = 0;
        char closer = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (closer == '"' && c == '\\') {
                i++;
            } else if (closer != 0) {
                closer = c == closer ? 0 : closer;
            } else if (c == '"' || c == '<') {
                closer = c == '<' ? '>' : '"';
            } else if (c == separator) {
                pieces.add(text.substring(start, i));
                start = i + 1;
            }
        }
        pieces.add(text.substring(start));
        return closer == 0;
    }
}
