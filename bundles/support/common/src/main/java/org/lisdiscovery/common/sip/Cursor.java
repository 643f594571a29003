package org.lisdiscovery.common.sip;

/** Reads the tokens of a Via or a URI from left to right. Regular expressions took a tenth of the SIP thread's time. */
final class Cursor {
    private final String text;
    private int position;

    Cursor(String text) {
        this.text = text;
    }

    boolean isAtEnd() {
        return position == text.length();
    }

    /** Skips a literal, and returns whether it was there. */
    boolean skip(String literal) {
        boolean found = text.startsWith(literal, position);
        position += found ? literal.length() : 0;
        return found;
    }

    Cursor skipSpaces() {
        while (!isAtEnd() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return this;
    }

    /** Takes letters, digits, underscores, hyphens and dots. */
    String token() {
        int start = position;
        while (!isAtEnd() && isInToken(text.charAt(position))) {
            position++;
        }
        return text.substring(start, position);
    }

    /** Takes a name or an address, IPv6 with its brackets. Returns an empty string if it is malformed. */
    String host() {
        int start = position;
        if (!skip("[")) {
            return skip("-") || skip(".") ? "" : token();
        }
        while (!isAtEnd() && "0123456789abcdefABCDEF:.".indexOf(text.charAt(position)) >= 0) {
            position++;
        }
        return position > start + 1 && skip("]") ? text.substring(start, position) : "";
    }

    private static boolean isInToken(char next) {
        return (next < 128 && Character.isLetterOrDigit(next)) || next == '.' || next == '-' || next == '_';
    }
}
