package org.lisdiscovery.common.place;

import java.util.Set;
import java.util.regex.Pattern;

/**
 * Recognises what a spreadsheet or a wrong encoding has done to a cell. The first text cannot be had back, so each check
 * throws an {@link IllegalArgumentException} that says what to do.
 */
public final class CellDamage {
    /** The cure for every conversion by a spreadsheet. */
    public static final String RETYPE = "format the column as text, and type the value again";

    private static final Pattern ERROR_VALUE =
            Pattern.compile("#(?:N/A|NV|#{2,}+|DIV/0!|\\p{Lu}{3,8}+[!?])|Err:\\d{3}");
    private static final Pattern EXPONENT = Pattern.compile("-?\\d(?:[.,]\\d++)?[Ee]\\+\\d++");
    private static final String MONTH = "(?:jan|feb|f[eé]v|m[aä]r|mrz|apr|avr|abr|ma[iy]|ju[inl]|aug|ao[uû]|ago|sep"
            + "|o[ck]t|nov|d[eé][cz]|dic|ene)";
    private static final String YEAR = "(?:19|20)\\d\\d";
    private static final Pattern DATE = Pattern.compile(
            "\\d\\d?(?:-|\\. ?)" + MONTH + "\\p{L}?\\.?(?:[- ]\\d{2,4})?|" + MONTH + "\\p{L}?\\.?[- ]\\d{2,4}"
                    + "|(?:\\d\\d?[/.-]\\d\\d?[/.-]" + YEAR + "|" + YEAR + "[/-]\\d\\d?[/-]\\d\\d?)"
                    + "(?:[ T]\\d\\d?:[\\d:]++)?|\\d\\d?:\\d\\d(?::\\d\\d)? [AP]M",
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    private static final Pattern MISDECODED = Pattern.compile("[ÂÃÅÐÑ][¡-¿‚„…†‡‰™œŸ]|Ã[–‘]|â€");
    private static final Pattern DECIMALS = Pattern.compile("\\d++[.,]00?");
    private static final Pattern GROUPED = Pattern.compile("\\d{1,3}(?:[.,']\\d{3})++");

    private static final Set<String> FOUR_DIGIT_POSTCODES = Set.of("AU", "NO", "NZ", "ZA", "PH");
    private static final Set<String> FIVE_DIGIT_POSTCODES =
            Set.of("US", "PR", "VI", "DE", "FR", "IT", "ES", "FI", "MX", "KR", "MY", "TR", "UA", "LT", "SK", "PL");
    private static final Set<String> SIX_DIGIT_POSTCODES = Set.of("RO", "SG", "CN", "CO");

    private CellDamage() {}

    /** Checks any cell. */
    public static void checkText(String text) {
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (Character.isISOControl(next) || next >= 0xFFFD || (next >= 'Â' && isMisdecoded(text, i))) {
                throw new IllegalArgumentException("has a control character, or one that a wrong encoding has"
                        + " destroyed: type the value again, and save as UTF-8");
            }
        }
        if ((text.startsWith("#") || text.startsWith("Err:"))
                && ERROR_VALUE.matcher(text).matches()) {
            throw new IllegalArgumentException("holds a spreadsheet's error in place of a value: " + RETYPE);
        }
    }

    /** Checks a cell that may have looked like a number or a date, such as a room or a MAC address. */
    public static void checkCode(String text) {
        if (isDigits(text)) {
            return;
        }
        if (EXPONENT.matcher(text).matches()) {
            throw new IllegalArgumentException("a spreadsheet has made a rounded number of it: " + RETYPE);
        }
        if (DATE.matcher(text).matches()) {
            throw new IllegalArgumentException("a spreadsheet has made a date or a time of it: " + RETYPE);
        }
    }

    /** Checks a code that never has decimals, such as a house number or an extension. */
    public static void checkWholeCode(String text) {
        checkCode(text);
        if (!isDigits(text) && DECIMALS.matcher(text).matches()) {
            throw new IllegalArgumentException("a spreadsheet has given it decimals: " + RETYPE);
        }
    }

    /** Also checks the length, in the countries whose postcodes may begin with a zero. */
    static void checkPostcode(String text, String country) {
        checkWholeCode(text);
        if (!isDigits(text) && GROUPED.matcher(text).matches()) {
            throw new IllegalArgumentException("a spreadsheet has grouped its digits: " + RETYPE);
        }
        int digits = postcodeDigits(country, text.length());
        if (isDigits(text) && text.length() < digits) {
            throw new IllegalArgumentException("has " + text.length() + " digits where this country has " + digits
                    + ", so a spreadsheet may have dropped a leading zero: " + RETYPE);
        }
    }

    /** Returns whether the text is nothing but ASCII digits. */
    public static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** Recognises UTF-8 that was once read as Windows-1252, and then saved again. */
    private static boolean isMisdecoded(String text, int index) {
        return MISDECODED.matcher(text).region(index, text.length()).lookingAt();
    }

    private static int postcodeDigits(String country, int written) {
        if (country.equals("US") && written > 5) {
            return 9; // ZIP+4
        }
        if (FIVE_DIGIT_POSTCODES.contains(country)) {
            return 5;
        }
        if (SIX_DIGIT_POSTCODES.contains(country)) {
            return 6;
        }
        return FOUR_DIGIT_POSTCODES.contains(country) ? 4 : 0;
    }
}
