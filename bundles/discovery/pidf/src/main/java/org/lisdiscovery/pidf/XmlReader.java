package org.lisdiscovery.pidf;

import com.ctc.wstx.sr.StreamScanner;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.pidf.Element.Attribute;

/**
 * Reads untrusted XML: no DTD, nothing fetched, bounded size, depth and names. The parser is always this bundle's Woodstox,
 * whatever the container offers. A reader is thread-safe and remembers names, so keep it. The elements are not
 * thread-safe.
 */
public final class XmlReader {
    /** The most bytes or characters in a document. */
    public static final int MAX_SIZE = 1 << 20;

    /** The deepest nesting. A prism in a HELD answer has 12 levels. */
    public static final int MAX_DEPTH = 64;

    private static final Pattern PROLOG =
            Pattern.compile("\\x{FEFF}?\\s*(?:<\\?xml\\s[^>]*\\?>)?", Pattern.CASE_INSENSITIVE);

    /** Woodstox compares names of equal hash code one by one, so a megabyte of them would take seconds. */
    private static final int MAX_NAMES = 750;

    /** A larger document's names may be long, and are not remembered. */
    private static final int USUAL_SIZE = 32 << 10;

    private final XMLInputFactory remembering = new ParserFactory(250);
    private final XMLInputFactory forgetting = new ParserFactory(0);

    /**
     * Returns the root of a document in any encoding.
     *
     * @param contentType the Content-Type that the document came with, for its charset; may be empty
     * @throws BadDocumentException if the document is not well-formed, or exceeds a limit
     */
    public Element read(byte[] document, String contentType) {
        checkSize(document.length);
        return read(XmlEncoding.decode(document, contentType));
    }

    /** Returns the root of a document that has been decoded already, or throws a {@link BadDocumentException}. */
    public Element read(String document) {
        checkSize(document.length());
        if (document.isBlank()) {
            throw new BadDocumentException("the document is empty");
        }
        // XML forbids these two characters, but Woodstox looks for them only when it decodes bytes itself.
        if (document.indexOf(0xFFFE) >= 0 || document.indexOf(0xFFFF) >= 0) {
            throw malformed(null);
        }
        XMLInputFactory parsers = document.length() <= USUAL_SIZE ? remembering : forgetting;
        try {
            return root(parsers.createXMLStreamReader(new StringReader(withoutDeclaration(document))));
        } catch (XMLStreamException e) {
            throw malformed(e.getLocation());
        }
    }

    /** Comments outside the root element are dropped. */
    private static Element root(XMLStreamReader in) throws XMLStreamException {
        Element root = null;
        while (next(in) != XMLStreamConstants.END_DOCUMENT) {
            if (in.getEventType() == XMLStreamConstants.DTD) {
                throw new BadDocumentException("the document has a DTD, which is not allowed");
            }
            if (in.isStartElement()) {
                root = element(in, 1);
            }
        }
        return Objects.requireNonNull(root);
    }

    private static Element element(XMLStreamReader in, int depth) throws XMLStreamException {
        if (depth > MAX_DEPTH) {
            throw new BadDocumentException("the document is nested deeper than " + MAX_DEPTH + " elements");
        }
        Element element = new Element(in.getNamespaceURI(), name(in.getPrefix(), in.getLocalName()), attributes(in));
        while (next(in) != XMLStreamConstants.END_ELEMENT) {
            element.add(
                    switch (in.getEventType()) {
                        case XMLStreamConstants.START_ELEMENT -> element(in, depth + 1);
                        case XMLStreamConstants.COMMENT -> new XmlNode.Markup("<!--" + in.getText() + "-->");
                        case XMLStreamConstants.PROCESSING_INSTRUCTION ->
                            new XmlNode.Markup("<?" + in.getPITarget() + " " + in.getPIData() + "?>");
                        default -> new XmlNode.Text(in.getText());
                    });
        }
        return element;
    }

    /** The count includes the remembered names. */
    private static int next(XMLStreamReader in) throws XMLStreamException {
        int event = in.next();
        if (((StreamScanner) in).getConfig().getSymbols().size() > MAX_NAMES) {
            throw new BadDocumentException("the document has more than 500 different names");
        }
        return event;
    }

    /** Namespace declarations count as attributes, so that they can be written again. */
    private static List<Attribute> attributes(XMLStreamReader in) {
        List<Attribute> attributes = new ArrayList<>(in.getNamespaceCount() + in.getAttributeCount());
        for (int i = 0; i < in.getNamespaceCount(); i++) {
            String prefix = in.getNamespacePrefix(i);
            attributes.add(new Attribute(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, in.getNamespaceURI(i)));
        }
        for (int i = 0; i < in.getAttributeCount(); i++) {
            String name = name(in.getAttributePrefix(i), in.getAttributeLocalName(i));
            attributes.add(new Attribute(name, in.getAttributeValue(i)));
        }
        return attributes;
    }

    private static String name(String prefix, String localName) {
        return prefix.isEmpty() ? localName : prefix + ":" + localName;
    }

    /**
     * Blanks the XML declaration, so that space before it is tolerated and every document is read as XML 1.0. Line and
     * column numbers stay the same.
     */
    private static String withoutDeclaration(String document) {
        Matcher prolog = PROLOG.matcher(document);
        int end = prolog.lookingAt() ? prolog.end() : 0;
        StringBuilder text = new StringBuilder(document);
        for (int i = 0; i < end; i++) {
            text.setCharAt(i, document.charAt(i) == '\n' ? '\n' : ' ');
        }
        return text.toString();
    }

    private static void checkSize(int size) {
        if (size > MAX_SIZE) {
            throw new BadDocumentException("the document is larger than " + (MAX_SIZE >> 10) + " KiB");
        }
    }

    /** The parser's own message quotes the document, so neither that message nor the exception is passed on. */
    private static BadDocumentException malformed(@Nullable Location at) {
        String position = at == null ? "" : " at line " + at.getLineNumber() + ", column " + at.getColumnNumber();
        return new BadDocumentException("the document is not well-formed XML" + position);
    }
}
