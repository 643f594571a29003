package org.lisdiscovery.pidf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An XML element, with all that is needed to write it again. It takes the place of the W3C DOM, whose nodes cost more
 * to build and read than all the SIP of a call. Not thread-safe. {@link Xml} finds things in it.
 */
public final class Element implements Node {
    private final String tagName;
    private final String localName;
    private final String namespace;
    private final List<Attribute> attributes;
    private final List<Node> content = new ArrayList<>(0);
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

    /** Returns its namespace, or an empty string. */
    public String namespace() {
        return namespace;
    }

    public Optional<Element> parent() {
        return Optional.ofNullable(parent);
    }

    /** Returns the value of an attribute, by its name as it is written. */
    public Optional<String> attribute(String name) {
        return Attribute.valueIn(attributes, name);
    }

    public void setAttribute(String name, String value) {
        attributes.removeIf(attribute -> attribute.name().equals(name));
        attributes.add(new Attribute(name, value));
    }

    /** Takes it out of its parent, if it has one. */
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

    /** Puts it right before another element, which must have a parent. */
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

    List<Node> content() {
        return content;
    }

    void add(Node node) {
        add(content.size(), node);
    }

    void add(int index, Node node) {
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
    record Attribute(String name, String value) {
        static Optional<String> valueIn(List<Attribute> attributes, String name) {
            for (int i = 0; i < attributes.size(); i++) {
                if (attributes.get(i).name.equals(name)) {
                    return Optional.of(attributes.get(i).value);
                }
            }
            return Optional.empty();
        }
    }
}
