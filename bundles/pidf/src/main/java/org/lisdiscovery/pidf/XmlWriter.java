package org.lisdiscovery.pidf;

import java.util.LinkedHashMap;
import java.util.Map;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/** Writes a parsed element back. A Transformer costs far more, and drops declarations that only values refer to. */
final class XmlWriter {
    static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    private static final int REPLACEMENT_CHARACTER = 0xFFFD;

    private XmlWriter() {}

    /** Returns the element as a document of its own, with the namespaces and the language that it inherited. */
    static String document(Element root) {
        Map<String, String> attributes = attributes(root);
        for (Node above = root.getParentNode(); above instanceof Element parent; above = above.getParentNode()) {
            attributes(parent).forEach((name, value) -> {
                if (name.equals("xmlns") || name.startsWith("xmlns:") || name.equals("xml:lang")) {
                    attributes.putIfAbsent(name, value);
                }
            });
        }
        StringBuilder out = new StringBuilder(2048).append(DECLARATION);
        element(root, attributes, out);
        return out.toString();
    }

    static void escape(String text, boolean quoted, StringBuilder out) {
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

    private static boolean isAllowed(int c) {
        return (c >= ' ' && c < 0xD800) || (c >= 0xE000 && c <= 0xFFFD) || c > 0xFFFF;
    }

    private static Map<String, String> attributes(Element element) {
        Map<String, String> attributes = new LinkedHashMap<>();
        NamedNodeMap nodes = element.getAttributes();
        for (int i = 0; i < nodes.getLength(); i++) {
            attributes.put(nodes.item(i).getNodeName(), nodes.item(i).getNodeValue());
        }
        return attributes;
    }

    private static void element(Element element, Map<String, String> attributes, StringBuilder out) {
        out.append('<').append(element.getTagName());
        attributes.forEach((name, value) -> {
            out.append(' ').append(name).append("=\"");
            escape(value, true, out);
            out.append('"');
        });
        if (!element.hasChildNodes()) {
            out.append("/>");
            return;
        }
        out.append('>');
        for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            switch (node.getNodeType()) {
                case Node.ELEMENT_NODE -> element((Element) node, attributes((Element) node), out);
                case Node.COMMENT_NODE -> out.append("<!--" + node.getNodeValue() + "-->");
                case Node.PROCESSING_INSTRUCTION_NODE ->
                    out.append("<?" + node.getNodeName() + " " + node.getNodeValue() + "?>");
                default -> escape(node.getNodeValue(), false, out);
            }
        }
        out.append("</").append(element.getTagName()).append('>');
    }
}
