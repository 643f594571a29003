package org.lisdiscovery.pidf;

import java.io.IOException;
import java.io.StringReader;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads XML from strangers: no DTD, nothing fetched, bounded size and depth. It is always the JDK's own parser, whatever
 * the container offers. Thread-safe; keep one, since it reuses its parsers. What it returns is for one thread.
 */
public final class XmlReader {
    /** The most bytes or characters in a document. */
    public static final int MAX_SIZE = 1 << 20;
    /** The deepest nesting. A prism in a HELD answer has 12 levels. */
    public static final int MAX_DEPTH = 64;

    private static final String NO_DTD = "http://apache.org/xml/features/disallow-doctype-decl";
    private static final String TOO_DEEP = "JAXP00010006";
    private static final Pattern PROLOG =
            Pattern.compile("\\x{FEFF}?\\s*(?:<\\?xml\\s[^>]*\\?>)?", Pattern.CASE_INSENSITIVE);

    /** Guarded by itself. */
    private final DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();

    private final Queue<Parser> idle = new ArrayBlockingQueue<>(8);

    public XmlReader() {
        // Karaf replaces the factory's class with one that lacks newDefaultNSInstance().
        factory.setNamespaceAware(true);
        try {
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature(NO_DTD, true);
            factory.setFeature("http://apache.org/xml/features/dom/defer-node-expansion", false);
            factory.setAttribute(
                    "http://www.oracle.com/xml/jaxp/properties/maxElementDepth", String.valueOf(MAX_DEPTH));
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("the JDK's XML parser cannot be made safe", e);
        }
    }

    /**
     * Returns the root of a document in any encoding.
     *
     * @param contentType the Content-Type that it came with, for its charset; may be empty
     * @throws BadDocumentException if it is not well-formed, or passes a limit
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
        Parser reused = idle.poll();
        Parser parser = reused == null ? newParser() : reused;
        try {
            Element root = parser.builder
                    .parse(new InputSource(new StringReader(withoutDeclaration(document))))
                    .getDocumentElement();
            // A parser remembers every name that it has met, so it has to retire.
            parser.charactersRead += document.length();
            if (parser.charactersRead < MAX_SIZE) {
                idle.offer(parser);
            }
            return root;
        } catch (SAXException | IOException e) {
            throw refusal(e);
        }
    }

    /** Blanks it, which forgives space before it and keeps the line numbers. All is then read as XML 1.0. */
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

    /** The parser's own message quotes the document, so neither it nor its exception is passed on. */
    private static BadDocumentException refusal(Exception failure) {
        String message = String.valueOf(failure.getMessage());
        if (message.contains(NO_DTD)) {
            return new BadDocumentException("the document has a DTD, which is not allowed");
        }
        if (message.contains(TOO_DEEP)) {
            return new BadDocumentException("the document is nested deeper than " + MAX_DEPTH + " elements");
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
