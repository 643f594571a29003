package org.lisdiscovery.features;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/**
 * One configuration key, in the words that an operator reads and writes.
 *
 * @param accepts which values it takes, such as "1 to 60"; empty for free text
 */
record Key(String id, String name, String description, String accepts, String defaultValue) {
    static Key of(Element definition) {
        List<String> choices = Xml.children(definition, "Option").stream()
                .map(option -> spelling(option.getAttribute("value")))
                .toList();
        String defaultValue = items(definition.getAttribute("default"));
        return new Key(
                definition.getAttribute("id"),
                definition.getAttribute("name"),
                definition.getAttribute("description"),
                choices.isEmpty() ? accepts(definition) : String.join(", ", choices),
                choices.isEmpty() ? defaultValue : spelling(defaultValue));
    }

    private static String accepts(Element definition) {
        if (definition.hasAttribute("min") && definition.hasAttribute("max")) {
            return definition.getAttribute("min") + " to " + definition.getAttribute("max");
        }
        if (!definition.getAttribute("cardinality").matches("0?")) {
            return "a list";
        }
        return switch (definition.getAttribute("type")) {
            case "Boolean" -> "true, false";
            case "Integer" -> "a whole number";
            default -> "";
        };
    }

    /** Metatype separates items by commas, and escapes with a backslash. */
    private static String items(String value) {
        return Stream.of(value.split("(?<!\\\\),"))
                .map(item -> item.replaceAll("\\\\(.)", "$1"))
                .collect(Collectors.joining(", "));
    }

    private static String spelling(String constant) {
        return constant.toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
