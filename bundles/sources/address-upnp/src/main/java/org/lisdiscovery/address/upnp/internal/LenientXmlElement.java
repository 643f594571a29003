package org.lisdiscovery.address.upnp.internal;

import java.net.ProtocolException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lisdiscovery.common.text.TextFiles;

/**
 * An element of a router's XML. Routers paste names into templates without escaping them, and get prefixes, case and
 * end tags wrong, so a conforming parser would refuse their documents. This class only picks out tags and text, and
 * expands no entity but XML's own.
 */
final class LenientXmlElement {
    private static final int MAX_DEPTH = 32;
    private static final Pattern TAG = Pattern.compile("<(/?)([A-Za-z_][\\w.:-]*+)([^<>]*+)>");
    private static final Pattern REFERENCE = Pattern.compile("&(?:#(\\d{1,5})|#x(\\p{XDigit}{1,4})|(\\w{2,4}));");
    private static final Map<String, String> ENTITIES =
            Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");
    private static final String CDATA = "<![CDATA[";

    private final String name;
    private final StringBuilder text = new StringBuilder();
    private final List<LenientXmlElement> children = new ArrayList<>();
    private boolean closed;

    private LenientXmlElement(String name) {
        this.name = name;
    }

    /** Returns an element without a name that holds the whole document. */
    static LenientXmlElement parse(byte[] bytes) throws ProtocolException {
        String xml = TextFiles.decode(bytes);
        if (xml.contains("<!ENTITY")) {
            throw new ProtocolException("the XML has a DTD with entities, which is refused");
        }
        LenientXmlElement document = new LenientXmlElement("");
        Deque<LenientXmlElement> open = new ArrayDeque<>(List.of(document));
        Matcher tag = TAG.matcher(xml);
        int at = 0;
        while (at < xml.length()) {
            StringBuilder text = open.element().text;
            if (xml.startsWith("<!--", at)) {
                at = find(xml, "-->", at) + "-->".length();
            } else if (xml.startsWith(CDATA, at)) {
                int end = find(xml, "]]>", at);
                text.append(xml, at + CDATA.length(), end);
                at = end + "]]>".length();
            } else if (tag.region(at, xml.length()).lookingAt()) {
                take(tag, open);
                at = tag.end();
            } else {
                int end = find(xml, "<", at + 1);
                text.append(unescaped(xml.substring(at, end)));
                at = end;
            }
        }
        if (document.children.isEmpty()) {
            throw new ProtocolException("the response is not XML");
        }
        return document;
    }

    /** Handles one tag. An end tag also closes the elements left open inside it; an unmatched end tag is ignored. */
    private static void take(Matcher tag, Deque<LenientXmlElement> open) throws ProtocolException {
        String name = tag.group(2).replaceFirst("^[^:]*:(?=.)", "");
        if (tag.group(1).isEmpty()) {
            if (open.size() > MAX_DEPTH) {
                throw new ProtocolException("the XML is nested more than " + MAX_DEPTH + " deep");
            }
            LenientXmlElement element = new LenientXmlElement(name);
            open.element().children.add(element);
            element.closed = tag.group(3).endsWith("/");
            if (!element.closed) {
                open.push(element);
            }
        } else if (open.stream().anyMatch(element -> element.isNamed(name))) {
            LenientXmlElement ended;
            do {
                ended = open.pop();
                ended.closed = true;
            } while (!ended.isNamed(name));
        }
    }

    private static int find(String xml, String wanted, int from) {
        int found = xml.indexOf(wanted, from);
        return found < 0 ? xml.length() : found;
    }

    private static String unescaped(String raw) {
        return REFERENCE.matcher(raw).replaceAll(reference -> Matcher.quoteReplacement(meaning(reference)));
    }

    private static String meaning(MatchResult reference) {
        if (reference.group(3) != null) {
            return ENTITIES.getOrDefault(reference.group(3), reference.group());
        }
        return Character.toString(
                reference.group(1) != null
                        ? Integer.parseInt(reference.group(1))
                        : Integer.parseInt(reference.group(2), 16));
    }

    private boolean isNamed(String wanted) {
        return name.equalsIgnoreCase(wanted);
    }

    /** Returns the elements of this name at any depth, in document order. */
    Stream<LenientXmlElement> all(String wanted) {
        Stream<LenientXmlElement> below = children.stream().flatMap(child -> child.all(wanted));
        return isNamed(wanted) ? Stream.concat(Stream.of(this), below) : below;
    }

    /** Returns the trimmed text of the first element of this name, unless the document breaks off inside it. */
    Optional<String> text(String wanted) {
        return all(wanted)
                .findFirst()
                .filter(element -> element.closed)
                .map(element -> element.text.toString().trim().strip());
    }
}
