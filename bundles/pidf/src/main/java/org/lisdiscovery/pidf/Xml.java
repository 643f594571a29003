package org.lisdiscovery.pidf;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Finds elements by namespace, never by prefix, and reads their values as servers really write them. */
public final class Xml {
    private static final Pattern SPACE = Pattern.compile("[\\s\\h\\v]+");
    private static final Pattern DATE_TIME = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)\\d* ?(Z|[+-]\\d\\d(?::?\\d\\d)?)?");

    private Xml() {}

    public static boolean is(Element element, String namespace, String name) {
        return name.equals(element.getLocalName()) && namespace.equals(element.getNamespaceURI());
    }

    public static List<Element> children(Element parent) {
        List<Element> children = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                children.add(child);
            }
        }
        return children;
    }

    public static List<Element> children(Element parent, String namespace, String name) {
        List<Element> children = children(parent);
        children.removeIf(child -> !is(child, namespace, name));
        return children;
    }

    /** Returns the first child of that name. */
    public static Optional<Element> child(Element parent, String namespace, String name) {
        return children(parent, namespace, name).stream().findFirst();
    }

    /** Returns the text within an element, trimmed and on one line. */
    public static String text(Element element) {
        return collapse(element.getTextContent());
    }

    /** Returns the trimmed value of an attribute that has no namespace, unless it is missing or empty. */
    public static Optional<String> attribute(Element element, String name) {
        return Optional.of(collapse(element.getAttribute(name))).filter(value -> !value.isEmpty());
    }

    /** Reads an {@code xs:dateTime}. One without an offset is taken as UTC. */
    public static Optional<Instant> instant(String text) {
        Matcher parts = DATE_TIME.matcher(text.strip().toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            return Optional.empty();
        }
        try {
            LocalDate date = LocalDate.parse(parts.group(1));
            ZoneOffset offset = parts.group(3) == null ? ZoneOffset.UTC : ZoneOffset.of(parts.group(3));
            String time = parts.group(2);
            return Optional.of(
                    time.startsWith("24:00")
                            ? date.plusDays(1).atStartOfDay().toInstant(offset)
                            : date.atTime(LocalTime.parse(time)).toInstant(offset));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** Reads an {@code xs:boolean}, or the {@code yes} and {@code no} of RFC 4119's examples. */
    public static Optional<Boolean> truth(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1" -> Optional.of(true);
            case "false", "no", "0" -> Optional.of(false);
            default -> Optional.empty();
        };
    }

    /** Makes any text safe as an element's content or within double quotes. */
    public static String escape(String text) {
        StringBuilder out = new StringBuilder();
        XmlWriter.escape(text, true, out);
        return out.toString();
    }

    static String collapse(String text) {
        return SPACE.matcher(text).replaceAll(" ").strip();
    }
}
