package org.lisdiscovery.report;

import java.util.regex.Pattern;

/** Keeps text from the network from moving the cursor, forging a line or reordering what is shown. */
public final class Terminal {
    /** Controls, line breaks and the overrides of writing direction. Joiners stay: some scripts spell with them. */
    private static final Pattern NOT_TEXT =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

    private static final Pattern XML_CONTROL = Pattern.compile("[\\p{Cc}&&[^\\t\\n\\r]]");

    private Terminal() {}

    /** Returns the text with a space for everything that is not printable. */
    public static String line(String text) {
        return NOT_TEXT.matcher(text).replaceAll(" ");
    }

    /** Returns an XML document with its control characters written as character references. */
    public static String xml(String document) {
        return XML_CONTROL
                .matcher(document)
                .replaceAll(control -> "&#" + (int) control.group().charAt(0) + ";");
    }
}
