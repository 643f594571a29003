package org.lisdiscovery.pidf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An XML element, with all that is needed to write it again. It is much cheaper to build and read than a W3C DOM node.
 * Not thread-safe. {@link Xml} has the methods that search it.
 */
public final class Element implements XmlNode {
    private final String tagName;
    private final String localName;
    private final String namespace;
    private final List<Attribute> attributes;
    private final List<XmlNode> content = new ArrayList<>(0);
    private @Nullable Element parent;

    /** Takes over the list of attributes, which includes the declarations of namespaces. */
    Element(String namespace, String tagName, List<Attribute> attributes) {
        this.namespace = namespace;
        this.tagName = tagName;
        this.localName = tagName.substring(tagName.indexOf(':') + 1);
        this.attributes = attributes;
    }

    public String localName() {
        return localName;
    }

    /** Returns the element's namespace, or an empty string. */
    public String namespace() {
        return namespace;
    }

    public Optional<Element> parent() {
        return Optional.ofNullable(parent);
    }

    /** Returns the value of an attribute, by its name as it is written. */
    public Optional<String> attribute(String name) {
        for (Attribute attribute : attributes) {
            if (attribute.name().equals(name)) {
                return Optional.of(attribute.value());
            }
        }
        return Optional.empty();
    }

    public void setAttribute(String name, String value) {
        attributes.removeIf(attribute -> attribute.name().equals(name));
        attributes.add(new Attribute(name, value));
    }

    /** Takes this element out of its parent, if it has one. */
    void remove() {
        if (parent != null) {
            parent.content.remove(this);
            parent = null;
        }
    }

    /** Takes out the children that are unwanted, in one pass however many they are. */
    public void removeChildren(Predicate<Element> unwanted) {
        content.removeIf(node -> {
            if (node instanceof Element child && unwanted.test(child)) {
                child.parent = null;
                return true;
            }
            return false;
        });
    }

    /** Moves this element right before another element, which must have a parent. */
    public void moveBefore(Element other) {
        Element holder = other.parent().orElseThrow();
        remove();
        holder.add(holder.content.indexOf(other), this);
    }

    String tagName() {
        return tagName;
    }

    List<Attribute> attributes() {
        return attributes;
    }

    List<XmlNode> content() {
        return content;
    }

    void add(XmlNode node) {
        add(content.size(), node);
    }

    void add(int index, XmlNode node) {
        content.add(index, node);
        if (node instanceof Element child) {
            child.parent = this;
        }
    }

    @Override
    public String toString() {
        return localName + " element";
    }

    /** An attribute under its name as it is written, with its prefix. */
    record Attribute(String name, String value) {}
}
