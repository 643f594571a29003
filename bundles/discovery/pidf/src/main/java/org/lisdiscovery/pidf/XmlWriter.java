package org.lisdiscovery.pidf;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lisdiscovery.pidf.Element.Attribute;

/** Writes a parsed element back with every namespace declaration, even one that only a value refers to. */
final class XmlWriter {
    static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    private static final int REPLACEMENT_CHARACTER = 0xFFFD;

    private XmlWriter() {}

    /** Returns the element as a document of its own, with the namespaces and the language that it inherited. */
    static String document(Element root) {
        List<Attribute> attributes = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Optional<Element> level = Optional.of(root);
                level.isPresent();
                level = level.get().parent()) {
            for (Attribute attribute : level.get().attributes()) {
                if ((level.get() == root || isInherited(attribute.name())) && names.add(attribute.name())) {
                    attributes.add(attribute);
                }
            }
        }
        StringBuilder out = new StringBuilder(2048).append(DECLARATION);
        element(root, attributes, out);
        return out.toString();
    }

    static void escape(String text, boolean quoted, StringBuilder out) {
        if (isHarmless(text)) {
            out.append(text);
            return;
        }
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '\r' -> out.append("&#13;");
                case '"' -> out.append(quoted ? "&quot;" : "\"");
                case '\n' -> out.append(quoted ? "&#10;" : "\n");
                case '\t' -> out.append(quoted ? "&#9;" : "\t");
                default -> out.appendCodePoint(isAllowed(c) ? c : REPLACEMENT_CHARACTER);
            }
        }
    }

    private static boolean isInherited(String attribute) {
        return attribute.equals("xmlns") || attribute.startsWith("xmlns:") || attribute.equals("xml:lang");
    }

    private static boolean isHarmless(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c >= 0xD800 || c == '&' || c == '<' || c == '>' || c == '"') {
                return false;
            }
        }
        return true;
    }

    private static boolean isAllowed(int c) {
        return (c >= ' ' && c < 0xD800) || (c >= 0xE000 && c <= 0xFFFD) || c > 0xFFFF;
    }

    private static void element(Element element, List<Attribute> attributes, StringBuilder out) {
        out.append('<').append(element.tagName());
        for (int i = 0; i < attributes.size(); i++) {
            out.append(' ').append(attributes.get(i).name()).append("=\"");
            escape(attributes.get(i).value(), true, out);
            out.append('"');
        }
        if (element.content().isEmpty()) {
            out.append("/>");
            return;
        }
        out.append('>');
        for (XmlNode node : element.content()) {
            if (node instanceof Element child) {
                element(child, child.attributes(), out);
            } else if (node instanceof XmlNode.Text text) {
                escape(text.characters(), false, out);
            } else {
                out.append(((XmlNode.Markup) node).markup());
            }
        }
        out.append("</").append(element.tagName()).append('>');
    }
}
