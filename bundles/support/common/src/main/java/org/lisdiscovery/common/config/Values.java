package org.lisdiscovery.common.config;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Converts one configuration value. The conversion of Declarative Services is not used, because it reads {@code yes} as
 * false and a comma-separated list as one item, and does not say which key was wrong.
 */
final class Values {
    private static final Pattern LIST_ITEM = Pattern.compile("\"[^\"]*\"|[^\\s\\h,;]+");

    /** Text that is copied from a web page brings no-break and zero-width spaces along. */
    private static final Pattern OUTER_SPACE =
            Pattern.compile("^[\\s\\h\\x{200B}\\x{FEFF}]+|[\\s\\h\\x{200B}\\x{FEFF}]+$");

    /** Karaf's overrides write a list as [a,b]; an IPv6 address in brackets is not one. */
    private static final Pattern BRACKETED_LIST = Pattern.compile("\\[(?![\\p{XDigit}.]*:[\\p{XDigit}:.]*]).*]");

    private Values() {}

    /** Returns whether a value is empty, or only space. */
    static boolean isBlank(Object raw) {
        return raw instanceof String text && trimmed(text).isEmpty();
    }

    static Object convert(Object raw, Class<?> type) {
        if (type == String[].class) {
            return items(raw).toArray(String[]::new);
        }
        String text = unquoted(trimmed(raw.toString()));
        if (type == String.class) {
            return text;
        }
        if (type == int.class) {
            return number(text);
        }
        if (type == boolean.class) {
            return truth(text);
        }
        if (type.isEnum()) {
            return choice(text, List.of(type.getEnumConstants()));
        }
        throw new IllegalStateException("configuration cannot hold a " + type.getName());
    }

    static Stream<String> items(Object raw) {
        if (raw instanceof Object[] array) {
            return items(List.of(array));
        }
        if (raw instanceof Collection<?> collection) {
            return collection.stream().flatMap(Values::items);
        }
        String text = trimmed(raw.toString());
        String list = BRACKETED_LIST.matcher(text).matches() ? text.substring(1, text.length() - 1) : text;
        return LIST_ITEM
                .matcher(list)
                .results()
                .map(item -> unquoted(item.group()))
                .filter(item -> !item.isEmpty());
    }

    private static int number(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("'" + text + "' is not a whole number; write digits only", e);
        }
    }

    private static boolean truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw new IllegalArgumentException("'" + text + "' is neither true nor false");
        };
    }

    private static Object choice(String text, List<?> choices) {
        for (Object choice : choices) {
            if (spelling(choice).equals(spelling(text))) {
                return choice;
            }
        }
        String known = choices.stream().map(Values::spelling).collect(Collectors.joining(", "));
        throw new IllegalArgumentException("'" + text + "' is not one of " + known);
    }

    private static String spelling(Object choice) {
        return choice.toString().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static String trimmed(String text) {
        return OUTER_SPACE.matcher(text).replaceAll("");
    }

    private static String unquoted(String text) {
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        return quoted ? text.substring(1, text.length() - 1) : text;
    }
}
