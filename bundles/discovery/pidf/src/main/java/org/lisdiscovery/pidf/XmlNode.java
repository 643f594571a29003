package org.lisdiscovery.pidf;

/** What an element can hold. */
sealed interface XmlNode permits Element, XmlNode.Text, XmlNode.Markup {
    /** Character data, with its references resolved. */
    record Text(String characters) implements XmlNode {}

    /** A comment or a processing instruction, as it is to be written. */
    record Markup(String markup) implements XmlNode {}
}
