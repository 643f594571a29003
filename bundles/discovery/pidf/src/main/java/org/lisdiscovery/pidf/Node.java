package org.lisdiscovery.pidf;

/** What an element can hold. */
sealed interface Node permits Element, Node.Text, Node.Remark {
    /** Character data, with its references resolved. */
    record Text(String characters) implements Node {}

    /** A comment or a processing instruction, as it is to be written. */
    record Remark(String markup) implements Node {}
}
