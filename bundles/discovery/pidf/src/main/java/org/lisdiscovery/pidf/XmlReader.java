package org.lisdiscovery.pidf;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads XML from strangers: no DTD, nothing fetched, bounded size and depth. Thread-safe; keep one, since it reuses its
 * parsers. What it returns is for one thread.
 */
public final class XmlReader {
    /** The most bytes or characters in a document. */
    public static final int MAX_SIZE = 1 << 20;

    /** The deepest nesting. A prism in a HELD answer has 12 levels. */
    public static final int MAX_DEPTH = 64;

    private static final String USUAL_DECLARATION = XmlWriter.DECLARATION.strip();
    private static final Pattern PROLOG =
            Pattern.compile("\\x{FEFF}?\\s*(?:<\\?xml\\s[^>]*\\?>)?", Pattern.CASE_INSENSITIVE);

    private final FullXml full = new FullXml();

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
        int start = afterDeclaration(document);
        return PlainXml.read(document, start).orElseGet(() -> full.read(document, start));
    }

    /** Passing over it forgives space before it. All is then read as XML 1.0. */
    private static int afterDeclaration(String document) {
        if (document.startsWith(USUAL_DECLARATION)) {
            return USUAL_DECLARATION.length();
        }
        Matcher prolog = PROLOG.matcher(document);
        return prolog.lookingAt() ? prolog.end() : 0;
    }

    private static void checkSize(int size) {
        if (size > MAX_SIZE) {
            throw new BadDocumentException("the document is larger than " + (MAX_SIZE >> 10) + " KiB");
        }
    }
}
