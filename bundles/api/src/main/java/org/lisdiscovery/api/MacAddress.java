package org.lisdiscovery.api;

import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A 48-bit IEEE 802 address: a phone's own, or an access point's BSSID. Its spelling does not count in equality. */
public final class MacAddress {
    private static final Pattern SPELLING = Pattern.compile("\\p{XDigit}{2}([:.-]?\\p{XDigit}{2}){5}");

    private final String text;

    private MacAddress(String text) {
        this.text = text;
    }

    /**
     * Reads {@code 02:00:00:aa:01:02}, {@code 02-00-00-AA-01-02}, {@code 0200.00aa.0102} or {@code 020000aa0102}.
     *
     * @throws IllegalArgumentException if the text is not twelve hexadecimal digits in such a form
     */
    public static MacAddress parse(String text) {
        if (!SPELLING.matcher(text).matches()) {
            throw new IllegalArgumentException("a MAC address has twelve hexadecimal digits, as 02:00:00:aa:01:02 has");
        }
        byte[] octets = HexFormat.of().parseHex(text.replaceAll("[:.-]", ""));
        return new MacAddress(HexFormat.ofDelimiter(":").formatHex(octets));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MacAddress that && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    /** Returns the address in lower case with colons, such as {@code 02:00:00:aa:01:02}. */
    @Override
    public String toString() {
        return text;
    }
}
