package org.lisdiscovery.pidf;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds elements by namespace, never by prefix, and reads their values as servers really write them. */
public final class Xml {
    /** Java counts the Mongolian vowel separator as space, but it is part of a word. */
    private static final Pattern SPACE = Pattern.compile("[\\s\\h\\v&&[^\\x{180E}]]+");

    private Xml() {}

    public static boolean is(Element element, String namespace, String name) {
        return name.equals(element.localName()) && namespace.equals(element.namespace());
    }

    public static List<Element> children(Element parent) {
        List<Element> children = new ArrayList<>();
        for (XmlNode node : parent.content()) {
            if (node instanceof Element child) {
                children.add(child);
            }
        }
        return children;
    }

    public static List<Element> children(Element parent, String namespace, String name) {
        List<Element> children = new ArrayList<>();
        for (XmlNode node : parent.content()) {
            if (node instanceof Element child && is(child, namespace, name)) {
                children.add(child);
            }
        }
        return children;
    }

    /** Returns the first child of that name. */
    public static Optional<Element> child(Element parent, String namespace, String name) {
        for (XmlNode node : parent.content()) {
            if (node instanceof Element child && is(child, namespace, name)) {
                return Optional.of(child);
            }
        }
        return Optional.empty();
    }

    /** Returns the text within an element, trimmed and on one line. */
    public static String text(Element element) {
        List<XmlNode> content = element.content();
        return collapse(
                content.size() == 1 && content.get(0) instanceof XmlNode.Text only
                        ? only.characters()
                        : gather(element, new StringBuilder()).toString());
    }

    /** Returns the trimmed value of an attribute that has no namespace, unless it is missing or empty. */
    public static Optional<String> attribute(Element element, String name) {
        return element.attribute(name).map(Xml::collapse).filter(value -> !value.isEmpty());
    }

    /** Reads an {@code xs:dateTime}. One without an offset is taken as UTC. */
    public static Optional<Instant> instant(String text) {
        return DateTimes.read(text);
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
        char previous = ' ';
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next < ' ' || next > '~' || (next == ' ' && (previous == ' ' || i == text.length() - 1))) {
                return SPACE.matcher(text).replaceAll(" ").strip();
            }
            previous = next;
        }
        return text;
    }

    private static StringBuilder gather(Element element, StringBuilder out) {
        for (XmlNode node : element.content()) {
            if (node instanceof Element child) {
                gather(child, out);
            } else if (node instanceof XmlNode.Text text) {
                out.append(text.characters());
            }
        }
        return out;
    }
}
