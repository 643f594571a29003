package org.lisdiscovery.pidf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.pidf.Element.Attribute;

/**
 * Reads the XML that servers usually write, at a fraction of a full parser's cost: elements and attributes with ASCII
 * names, text, and the five predefined entities. It never refuses a document. On anything else, and on any fault, it
 * gives up and leaves the verdict to {@link FullXml}; what it does read, it must read exactly as that would.
 */
final class PlainXml {
    /** Namespaces are looked up by a search, which in a large document could be made to take long. */
    private static final int MAX_LENGTH = 32 << 10;

    private static final int MAX_ATTRIBUTES = 32;
    private static final int MAX_NAME = 100;
    private static final int MAX_NAMESPACE = 500;
    private static final String RESERVED_XML = "http://www.w3.org/XML/1998/namespace";
    private static final String RESERVED_XMLNS = "http://www.w3.org/2000/xmlns/";
    private static final List<String> ENTITIES = List.of("&amp;", "&lt;", "&gt;", "&quot;", "&apos;");
    private static final String ENTITY_VALUES = "&<>\"'";

    private final String document;

    /** Ends in two NULs, which nothing accepts, so that no loop has to watch for the end. */
    private final char[] chars;

    private int at;

    private PlainXml(String document, int start) {
        this.document = document;
        this.chars = new char[document.length() + 2];
        document.getChars(0, document.length(), chars, 0);
        this.at = start;
    }

    /** Returns the root element, which is all that may follow {@code start}; or nothing. */
    static Optional<Element> read(String document, int start) {
        try {
            require(document.length() <= MAX_LENGTH);
            PlainXml reader = new PlainXml(document, start);
            reader.skipSpace();
            Element root = reader.element(null, 1);
            reader.skipSpace();
            return reader.at == document.length() ? Optional.of(root) : Optional.empty();
        } catch (NotPlain e) {
            return Optional.empty();
        }
    }

    private Element element(@Nullable Element parent, int depth) throws NotPlain {
        require(depth <= XmlReader.MAX_DEPTH);
        expect('<');
        String name = name();
        List<Attribute> attributes = attributes(parent);
        Element element = new Element(namespaceOf(name, attributes, parent), name, attributes);
        if (parent != null) {
            parent.add(element);
        }
        if (chars[at] == '/') {
            at++;
        } else {
            expect('>');
            while (chars[at] != '<' || chars[at + 1] != '/') {
                if (chars[at] == '<') {
                    element(element, depth + 1);
                } else {
                    element.add(new Node.Text(textUpTo('<')));
                }
            }
            require(document.startsWith(name, at + 2));
            at += 2 + name.length();
            skipSpace();
        }
        expect('>');
        return element;
    }

    private List<Attribute> attributes(@Nullable Element parent) throws NotPlain {
        List<Attribute> attributes = new ArrayList<>(0);
        while (skipSpace() && chars[at] != '>' && chars[at] != '/') {
            String name = name();
            skipSpace();
            expect('=');
            skipSpace();
            char quote = chars[at];
            expect(quote == '\'' ? '\'' : '"');
            require(attributes.size() < MAX_ATTRIBUTES);
            attributes.add(new Attribute(name, textUpTo(quote)));
            at++;
        }
        for (int i = 0; i < attributes.size(); i++) {
            checkNamespaces(attributes, i, parent);
        }
        return attributes;
    }

    /** Namespaces in XML 1.0, §3, §5 and §6.3. Two prefixes may mean one namespace, so no local name may come twice. */
    private static void checkNamespaces(List<Attribute> attributes, int index, @Nullable Element parent)
            throws NotPlain {
        String name = attributes.get(index).name();
        String value = attributes.get(index).value();
        if (name.equals("xmlns") || name.startsWith("xmlns:")) {
            require(value.length() <= MAX_NAMESPACE && !value.equals(RESERVED_XML) && !value.equals(RESERVED_XMLNS));
            require(name.equals("xmlns") || !(value.isEmpty() || name.startsWith("xmlns:xml")));
        } else if (name.indexOf(':') >= 0 && !name.startsWith("xml:")) {
            namespaceOf(name, attributes, parent);
        }
        String localName = name.substring(name.indexOf(':') + 1);
        for (int i = 0; i < index; i++) {
            String other = attributes.get(i).name();
            require(!other.substring(other.indexOf(':') + 1).equals(localName));
        }
    }

    private static String namespaceOf(String name, List<Attribute> own, @Nullable Element parent) throws NotPlain {
        int colon = name.indexOf(':');
        require(!name.equals("xmlns"));
        if (colon < 0 && own.isEmpty() && parent != null && parent.tagName().indexOf(':') < 0) {
            return parent.namespace();
        }
        String declaration = colon < 0 ? "xmlns" : "xmlns:".concat(name.substring(0, colon));
        Optional<String> found = Attribute.valueIn(own, declaration);
        for (Element above = parent;
                found.isEmpty() && above != null;
                above = above.parent().orElse(null)) {
            found = above.attribute(declaration);
        }
        require(found.isPresent() || colon < 0);
        return found.orElse("");
    }

    private String name() throws NotPlain {
        int start = at;
        skipLocalName();
        if (chars[at] == ':') {
            at++;
            skipLocalName();
        }
        require(at - start <= MAX_NAME);
        return document.substring(start, at);
    }

    private void skipLocalName() throws NotPlain {
        require(isLetter(chars[at]));
        int end = at + 1;
        while (isLetter(chars[end]) || (chars[end] >= '-' && chars[end] <= '9' && chars[end] != '/')) {
            end++;
        }
        at = end;
    }

    private static boolean isLetter(char next) {
        return (next >= 'a' && next <= 'z') || (next >= 'A' && next <= 'Z') || next == '_';
    }

    /** Reads up to the next tag, or to the quote that ends a value. */
    private String textUpTo(char end) throws NotPlain {
        String run = ordinaryRun(end);
        if (chars[at] == end) {
            return run;
        }
        StringBuilder text = new StringBuilder(run);
        while (chars[at] != end) {
            text.append(special(end == '<')).append(ordinaryRun(end));
        }
        return text.toString();
    }

    private String ordinaryRun(char end) {
        int start = at;
        int stop = start;
        for (char next = chars[stop];
                next >= ' ' && next < 0xD800 && next != end && next != '<' && next != '&' && next != ']';
                next = chars[stop]) {
            stop++;
        }
        at = stop;
        return document.substring(start, stop);
    }

    /** XML 1.0 §2.11 for the ends of lines, and §3.3.3 for space in a value. */
    private char special(boolean inContent) throws NotPlain {
        char next = chars[at];
        if (next == '&') {
            return entity();
        }
        require(next == '\n' || next == '\r' || next == '\t' || (next == ']' && chars[at + 1] != ']'));
        at += next == '\r' && chars[at + 1] == '\n' ? 2 : 1;
        if (next == ']') {
            return next;
        }
        return !inContent ? ' ' : next == '\r' ? '\n' : next;
    }

    private char entity() throws NotPlain {
        for (int i = 0; i < ENTITIES.size(); i++) {
            if (document.startsWith(ENTITIES.get(i), at)) {
                at += ENTITIES.get(i).length();
                return ENTITY_VALUES.charAt(i);
            }
        }
        throw new NotPlain();
    }

    /** Returns whether there was any. */
    private boolean skipSpace() {
        int start = at;
        while (chars[at] == ' ' || chars[at] == '\n' || chars[at] == '\r' || chars[at] == '\t') {
            at++;
        }
        return at > start;
    }

    private void expect(char wanted) throws NotPlain {
        require(chars[at] == wanted);
        at++;
    }

    private static void require(boolean plain) throws NotPlain {
        if (!plain) {
            throw new NotPlain();
        }
    }

    private static final class NotPlain extends Exception {
        private static final long serialVersionUID = 1;

        NotPlain() {
            super(null, null, false, false);
        }
    }
}
