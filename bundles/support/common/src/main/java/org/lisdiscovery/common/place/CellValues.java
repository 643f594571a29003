package org.lisdiscovery.common.place;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the cells that have a syntax. A bad one causes an {@link IllegalArgumentException} that does not quote it. */
final class CellValues {
    private static final Set<String> COUNTRIES = Set.of(Locale.getISOCountries());
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?(?:\\d++(?:[.,]\\d++)?|[.,]\\d++)(?:[eE][+-]?\\d\\d?)?");
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern DASHES = Pattern.compile("[\\p{Pd}/]");
    private static final Pattern LIST = Pattern.compile("[ ;]+|,(?= |[^@ ,;]+@|https?:|$)");
    private static final int MAX_RADIUS = 1_000_000;

    private CellValues() {}

    static void checkCountry(String code) {
        // Kosovo's code is in use, though not in the standard.
        if (!COUNTRIES.contains(code) && !code.equals("XK")) {
            throw new IllegalArgumentException("is no two-letter code of ISO 3166, such as US, GB or DE");
        }
    }

    static double degrees(String text, int limit) {
        // U+2212 is the minus sign of printed text.
        String number = text.replace('\u2212', '-').replace("°", "");
        double degrees = decimal(number);
        if (!(Math.abs(degrees) <= limit)) {
            throw new IllegalArgumentException("must be decimal degrees from -" + limit + " to " + limit
                    + ", such as 39.8 or -89.65; south and west are negative");
        }
        return degrees;
    }

    static double metres(String text) {
        if (THOUSANDS.matcher(text).matches()) {
            throw new IllegalArgumentException("may have decimals or grouped thousands: write whole metres, as digits");
        }
        double metres = decimal(text);
        if (!(metres >= 0 && metres <= MAX_RADIUS)) {
            throw new IllegalArgumentException("must be a number of metres from 0 to " + MAX_RADIUS);
        }
        return metres;
    }

    /** Returns the number with plain hyphens. {@link org.lisdiscovery.api.Place} checks the rest. */
    static String phoneNumber(String text) {
        CellDamage.checkWholeCode(text);
        if (text.startsWith("-")) {
            throw new IllegalArgumentException("a spreadsheet has taken it for a sum: " + CellDamage.RETYPE);
        }
        return DASHES.matcher(text).replaceAll("-");
    }

    /** Reads URLs and mail addresses. A comma separates only before the next of them, as a URL may have commas. */
    static List<URI> recipients(String text) {
        try {
            return LIST.splitAsStream(text)
                    .filter(each -> !each.isEmpty())
                    .map(each -> URI.create(each.contains(":") ? each : "mailto:" + each))
                    .toList();
        } catch (IllegalArgumentException e) {
            // The cause is left out, since it quotes the URL, which may hold a secret.
            throw new IllegalArgumentException("must be mail addresses or URLs, such as https://chat.example/hook");
        }
    }

    private static double decimal(String text) {
        return DECIMAL.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
    }
}
