package org.lisdiscovery.pidf;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.NamedNodeMap;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads any XML without a DTD. It is always the JDK's own parser, whatever the container offers. Thread-safe. */
final class FullXml {
    private static final String NO_DTD = "http://apache.org/xml/features/disallow-doctype-decl";
    private static final String TOO_DEEP = "JAXP00010006";

    /** Guarded by itself. */
    private final DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();

    private final Queue<Parser> idle = new ArrayBlockingQueue<>(8);

    FullXml() {
        // Karaf replaces the factory's class with one that lacks newDefaultNSInstance().
        factory.setNamespaceAware(true);
        try {
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature(NO_DTD, true);
            factory.setFeature("http://apache.org/xml/features/dom/defer-node-expansion", false);
            factory.setAttribute(
                    "http://www.oracle.com/xml/jaxp/properties/maxElementDepth", String.valueOf(XmlReader.MAX_DEPTH));
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("the JDK's XML parser cannot be made safe", e);
        }
    }

    /** Returns the root element, which is looked for from {@code start}; or throws a {@link BadDocumentException}. */
    Element read(String document, int start) {
        Parser reused = idle.poll();
        Parser parser = reused == null ? newParser() : reused;
        try {
            Element root = copy(parser.builder
                    .parse(new InputSource(new StringReader(blankedUpTo(start, document))))
                    .getDocumentElement());
            // A parser remembers every name that it has met, so it has to retire.
            parser.charactersRead += document.length();
            if (parser.charactersRead < XmlReader.MAX_SIZE) {
                idle.offer(parser);
            }
            return root;
        } catch (SAXException | IOException e) {
            throw refusal(e);
        }
    }

    /** Keeps the line numbers. */
    private static String blankedUpTo(int end, String document) {
        StringBuilder text = new StringBuilder(document);
        for (int i = 0; i < end; i++) {
            text.setCharAt(i, document.charAt(i) == '\n' ? '\n' : ' ');
        }
        return text.toString();
    }

    private static Element copy(org.w3c.dom.Node original) {
        List<Element.Attribute> attributes = new ArrayList<>();
        NamedNodeMap all = original.getAttributes();
        for (int i = 0; i < all.getLength(); i++) {
            attributes.add(
                    new Element.Attribute(all.item(i).getNodeName(), all.item(i).getNodeValue()));
        }
        Element element = new Element(
                Objects.requireNonNullElse(original.getNamespaceURI(), ""), original.getNodeName(), attributes);
        for (org.w3c.dom.Node node = original.getFirstChild(); node != null; node = node.getNextSibling()) {
            element.add(
                    switch (node.getNodeType()) {
                        case org.w3c.dom.Node.ELEMENT_NODE -> copy(node);
                        case org.w3c.dom.Node.COMMENT_NODE -> new Node.Remark("<!--" + node.getNodeValue() + "-->");
                        case org.w3c.dom.Node.PROCESSING_INSTRUCTION_NODE ->
                            new Node.Remark("<?" + node.getNodeName() + " " + node.getNodeValue() + "?>");
                        default -> new Node.Text(node.getNodeValue());
                    });
        }
        return element;
    }

    /** The parser's own message quotes the document, so neither it nor its exception is passed on. */
    private static BadDocumentException refusal(Exception failure) {
        String message = String.valueOf(failure.getMessage());
        if (message.contains(NO_DTD)) {
            return new BadDocumentException("the document has a DTD, which is not allowed");
        }
        if (message.contains(TOO_DEEP)) {
            return new BadDocumentException("the document is nested deeper than " + XmlReader.MAX_DEPTH + " elements");
        }
        String place = failure instanceof SAXParseException at && at.getLineNumber() > 0
                ? " at line " + at.getLineNumber() + ", column " + at.getColumnNumber()
                : "";
        return new BadDocumentException("the document is not well-formed XML" + place);
    }

    private Parser newParser() {
        synchronized (factory) {
            try {
                DocumentBuilder builder = factory.newDocumentBuilder();
                // Without a handler, it prints errors on standard error.
                builder.setErrorHandler(new DefaultHandler());
                return new Parser(builder);
            } catch (ParserConfigurationException e) {
                throw new IllegalStateException("the JDK's XML parser is not available", e);
            }
        }
    }

    private static final class Parser {
        final DocumentBuilder builder;
        int charactersRead;

        Parser(DocumentBuilder builder) {
            this.builder = builder;
        }
    }
}
