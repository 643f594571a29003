package org.lisdiscovery.places.internal.csv;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.lisdiscovery.common.place.CellText;
import org.lisdiscovery.places.Findings;

/**
 * Checks the rows of a file that is not Unicode, and was read as Windows-1252. Such a file does not name its code page,
 * and the wrong one would garble the address.
 */
final class CodePageCheck {
    private static final String CURE = "save the file as \"CSV UTF-8\"";

    /** Where spreadsheets save in another code page. */
    private static final Set<String> OTHER_SCRIPTS = Set.of(
            "AE", "AL", "BA", "BG", "BY", "CN", "CY", "CZ", "EE", "EG", "GR", "HK", "HR", "HU", "IL", "JP", "KR", "KZ",
            "LT", "LV", "MD", "ME", "MK", "PL", "RO", "RS", "RU", "SA", "SI", "SK", "TH", "TR", "TW", "UA", "VN");

    /** No West European word has these: they are what other scripts, and the Mac and DOS code pages, turn into. */
    private static final Pattern GARBLED = Pattern.compile("[\\P{ASCII}&&[^\\h]]{4}|[ŸƒˆŽž†‡‰‹¤¦¬¯]"
            + "|\\p{Ll}[\\p{Lu}&&\\P{ASCII}]|\\p{L}[\\P{ASCII}&&\\P{L}&&[^\\h’‘´·–—°\\x{AD}]]\\p{L}"
            + "|\\p{L}[Šš]|\\p{L}§");

    private final CsvRow header;
    private final Findings findings;
    private final int countryPosition;
    private boolean warned;

    CodePageCheck(CsvRow header, Findings findings) {
        this.header = header;
        this.findings = findings;
        this.countryPosition = header.cells().stream()
                .map(cell -> CellText.plain(cell).toLowerCase(Locale.ROOT).startsWith("country"))
                .toList()
                .indexOf(true);
    }

    void check(CsvRow row) {
        int width = Math.min(row.cells().size(), header.cells().size());
        String country = countryPosition < 0 || countryPosition >= width
                ? ""
                : row.cells().get(countryPosition);
        boolean western = !OTHER_SCRIPTS.contains(CellText.plain(country).toUpperCase(Locale.ROOT));
        for (int i = 0; i < width; i++) {
            String cell = CellText.plain(row.cells().get(i));
            if (cell.chars().allMatch(c -> c < 0x80)) {
                continue;
            }
            String column = CellText.plain(header.cells().get(i));
            if (!western || GARBLED.matcher(cell).find()) {
                findings.fault(row.number(), column, "is in an encoding that the file does not name: " + CURE);
            } else if (!warned) {
                warned = true;
                findings.warning(
                        row.number(),
                        column,
                        "the file is not UTF-8, and is read as Windows-1252; if accents come out wrong, " + CURE);
            }
        }
    }
}
