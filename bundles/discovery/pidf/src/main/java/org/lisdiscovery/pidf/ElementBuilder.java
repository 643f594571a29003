package org.lisdiscovery.pidf;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.ext.DefaultHandler2;

/** Builds a tree of {@link Element}s from SAX events. Comments outside the root element are dropped. */
final class ElementBuilder extends DefaultHandler2 {
    private final StringBuilder text = new StringBuilder();
    private @Nullable Element open;
    private @Nullable Element root;

    /** Returns the root of the finished document, and is then ready for the next document. */
    Element takeRoot() {
        Element finished = Objects.requireNonNull(root);
        root = null;
        return finished;
    }

    @Override
    public void startElement(String namespace, String localName, String tagName, Attributes given) {
        List<Element.Attribute> attributes = new ArrayList<>(given.getLength());
        for (int i = 0; i < given.getLength(); i++) {
            attributes.add(new Element.Attribute(given.getQName(i), given.getValue(i)));
        }
        Element element = new Element(namespace, tagName, attributes);
        add(element);
        open = element;
    }

    @Override
    public void endElement(String namespace, String localName, String tagName) {
        Element closed = Objects.requireNonNull(open);
        endText(closed);
        open = closed.parent().orElse(null);
        root = closed;
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        text.append(characters, start, length);
    }

    @Override
    public void comment(char[] characters, int start, int length) {
        add(new XmlNode.Markup("<!--" + new String(characters, start, length) + "-->"));
    }

    @Override
    public void processingInstruction(String target, String data) {
        add(new XmlNode.Markup("<?" + target + " " + data + "?>"));
    }

    private void add(XmlNode node) {
        if (open != null) {
            endText(open);
            open.add(node);
        }
    }

    /** The parser delivers text in pieces, which become one node here. */
    private void endText(Element parent) {
        if (!text.isEmpty()) {
            parent.add(new XmlNode.Text(text.toString()));
            text.setLength(0);
        }
    }
}
