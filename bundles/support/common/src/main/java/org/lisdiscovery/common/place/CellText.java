package org.lisdiscovery.common.place;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** The text of a cell, without what spreadsheets and web pages add to it. */
public final class CellText {
    private static final Pattern LINE_BREAK = Pattern.compile("\\R");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\x{85}]+");
    private static final Pattern INVISIBLE = Pattern.compile(
            "[\\x{AD}\\x{200B}\\x{200E}\\x{200F}\\x{202A}-\\x{202E}\\x{2060}\\x{2066}-\\x{2069}\\x{FEFF}]");

    /** A spreadsheet takes text that starts like this for a formula, unless an apostrophe comes first. */
    private static final Pattern FORMULA = Pattern.compile("'*+(?:[=+@-].*+|(?<=')\\d++)");

    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d++(?:\\.\\d++)?");

    /** The usual trick that keeps a spreadsheet from dropping leading zeros. */
    private static final Pattern TEXT_FORMULA = Pattern.compile("=\"[^\"]*+\"");

    private CellText() {}

    /** Returns the cell on one line, with single spaces, and without the marks that made it text for a spreadsheet. */
    public static String plain(String cell) {
        String text = oneLine(cell);
        if (text.startsWith("'") && FORMULA.matcher(text).matches()) {
            return text.substring(1);
        }
        return text.startsWith("=") && TEXT_FORMULA.matcher(text).matches()
                ? text.substring(2, text.length() - 1).strip()
                : text;
    }

    /** As {@link #plain}, for a cell with several values: a line break becomes a semicolon. */
    public static String plainList(String cell) {
        return plain(isTidy(cell) ? cell : LINE_BREAK.matcher(cell).replaceAll(";"));
    }

    /** Returns a cell that starts no formula, and from which {@link #plain} gets the text back. */
    public static String guarded(String text) {
        String line = oneLine(text);
        return FORMULA.matcher(line).matches() && !NEGATIVE_NUMBER.matcher(line).matches() ? "'" + line : line;
    }

    private static String oneLine(String cell) {
        if (isTidy(cell)) {
            return cell;
        }
        String visible = INVISIBLE.matcher(cell).replaceAll("");
        return Normalizer.normalize(SPACES.matcher(visible).replaceAll(" ").strip(), Normalizer.Form.NFC);
    }

    /** Spares most of a large file's cells the regular expressions. */
    private static boolean isTidy(String cell) {
        char previous = ' ';
        for (int i = 0; i < cell.length(); i++) {
            char next = cell.charAt(i);
            boolean printable = (next >= ' ' && next <= '~') || Character.isLetter(next);
            if (!printable || (next == ' ' && previous == ' ')) {
                return false;
            }
            previous = next;
        }
        return cell.isEmpty() || previous != ' ';
    }
}
