package org.lisdiscovery.pidf;

import java.io.IOException;
import java.io.StringReader;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;

/**
 * Reads untrusted XML: no DTD, nothing fetched, bounded size and depth. The parser is always the JDK's own, whatever
 * the container offers. A reader is thread-safe and reuses its parsers, so keep it. The elements are not thread-safe.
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

    private final Queue<Parser> idle = new ArrayBlockingQueue<>(8);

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
        Parser reused = idle.poll();
        Parser parser = reused == null ? new Parser() : reused;
        Element root = parser.parse(withoutDeclaration(document));
        // A parser remembers every name that it has met, so it is dropped after a while to bound its memory.
        if (parser.charactersRead < MAX_SIZE) {
            idle.offer(parser);
        }
        return root;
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
    private static BadDocumentException refusal(Exception failure) {
        String message = String.valueOf(failure.getMessage());
        if (message.contains(NO_DTD)) {
            return new BadDocumentException("the document has a DTD, which is not allowed");
        }
        if (message.contains(TOO_DEEP)) {
            return new BadDocumentException("the document is nested deeper than " + MAX_DEPTH + " elements");
        }
        String position = failure instanceof SAXParseException at && at.getLineNumber() > 0
                ? " at line " + at.getLineNumber() + ", column " + at.getColumnNumber()
                : "";
        return new BadDocumentException("the document is not well-formed XML" + position);
    }

    /** One configured SAX parser, for one thread at a time. It must not be used again after a failure. */
    private static final class Parser {
        private final ElementBuilder builder = new ElementBuilder();
        private final XMLReader sax;
        private int charactersRead;

        Parser() {
            // Karaf replaces the factory's class with one that lacks newDefaultNSInstance().
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setNamespaceAware(true);
            try {
                factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
                sax = factory.newSAXParser().getXMLReader();
                sax.setFeature(NO_DTD, true);
                // Reports namespace declarations as attributes, so that they can be written again.
                sax.setFeature("http://xml.org/sax/features/namespace-prefixes", true);
                sax.setProperty("http://www.oracle.com/xml/jaxp/properties/maxElementDepth", String.valueOf(MAX_DEPTH));
                sax.setProperty("http://xml.org/sax/properties/lexical-handler", builder);
            } catch (ParserConfigurationException | SAXException e) {
                throw new IllegalStateException("the JDK's XML parser cannot be made safe", e);
            }
            sax.setContentHandler(builder);
            // Without an error handler, the parser prints errors on standard error.
            sax.setErrorHandler(builder);
        }

        Element parse(String document) {
            charactersRead += document.length();
            try {
                sax.parse(new InputSource(new StringReader(document)));
            } catch (SAXException | IOException e) {
                throw refusal(e);
            }
            return builder.takeRoot();
        }
    }
}
