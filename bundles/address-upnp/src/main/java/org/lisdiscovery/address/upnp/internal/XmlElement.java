package org.lisdiscovery.address.upnp.internal;

import java.io.StringReader;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.lisdiscovery.common.text.TextFiles;

/** An element of a router's XML. Prefixes and namespaces are ignored, as routers get both wrong. */
final class XmlElement {
    private static final int MAX_DEPTH = 32;

    private final String name;
    private final StringBuilder text = new StringBuilder();
    private final List<XmlElement> children = new ArrayList<>();

    private XmlElement(String qualifiedName) {
        name = qualifiedName.substring(qualifiedName.indexOf(':') + 1);
    }

    /** Returns the root element. Space before it and anything after it are ignored. */
    static XmlElement parse(byte[] document) throws ProtocolException {
        String xml = TextFiles.decode(document).strip();
        // The JDK would scan a DTD even when told not to support one.
        if (xml.contains("<!DOCTYPE")) {
            throw new ProtocolException("the XML has a DTD, which is refused");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml));
            reader.nextTag();
            return read(reader, 1);
        } catch (XMLStreamException e) {
            throw new ProtocolException("the response is not well-formed XML");
        }
    }

    private static XmlElement read(XMLStreamReader reader, int depth) throws XMLStreamException, ProtocolException {
        if (depth > MAX_DEPTH) {
            throw new ProtocolException("the XML is nested more than " + MAX_DEPTH + " deep");
        }
        XmlElement element = new XmlElement(reader.getLocalName());
        for (int event = reader.next(); event != XMLStreamConstants.END_ELEMENT; event = reader.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                element.children.add(read(reader, depth + 1));
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                element.text.append(reader.getText());
            }
        }
        return element;
    }

    /** Returns the elements of this name at any depth, in document order. */
    Stream<XmlElement> all(String wanted) {
        Stream<XmlElement> below = children.stream().flatMap(child -> child.all(wanted));
        return name.equalsIgnoreCase(wanted) ? Stream.concat(Stream.of(this), below) : below;
    }

    /** Returns the trimmed text of the first element of this name. */
    Optional<String> text(String wanted) {
        return all(wanted).findFirst().map(element -> element.text.toString().strip());
    }
}
