package org.lisdiscovery.sip.proxy.internal.message;

/** Tells the plain spellings that nearly every Via and URI has. They are read without jain-sip-ri's slow lexer. */
final class PlainForms {
    private PlainForms() {}

    /** Returns the end of the letters, digits, dots and hyphens that begin at {@code start} with a letter or a digit. */
    static int endOfWord(String text, int start) {
        int end = start;
        while (end < text.length()) {
            char next = text.charAt(end);
            boolean alphanumeric =
                    (next >= '0' && next <= '9') || (next >= 'a' && next <= 'z') || (next >= 'A' && next <= 'Z');
            if (!alphanumeric && (end == start || (next != '.' && next != '-'))) {
                break;
            }
            end++;
        }
        return end;
    }

    /** Returns the port between the end of a host and {@code end}: -1 if there is nothing, and 0 if it is no port. */
    static int port(String text, int endOfHost, int end) {
        if (endOfHost == end) {
            return -1;
        }
        int number = text.charAt(endOfHost) == ':' ? Parameters.number(text.substring(endOfHost + 1, end)) : 0;
        return number < 1 || number > 65_535 ? 0 : number;
    }
}
