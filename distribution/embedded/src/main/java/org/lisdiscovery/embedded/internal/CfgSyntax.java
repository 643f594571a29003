package org.lisdiscovery.embedded.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The syntax of Java properties. {@link java.util.Properties} would read it too, but it knows no line numbers, hides a
 * key that is given twice, and makes {@code C:\new} into a line break.
 */
final class CfgSyntax {
    private static final Pattern OUTER_SPACE = Pattern.compile("^[\\s\\h]+|[\\s\\h\\x1A]+$");
    private static final Pattern ENTRY =
            Pattern.compile("((?:[^\\s\\h=:\\\\]++|\\\\.)*+)[\\s\\h]*[=:]?[\\s\\h]*(.*)", Pattern.DOTALL);
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|([tnrf \\p{Punct}]))");
    private static final Pattern DRIVE_LETTER = Pattern.compile("(?<![\\p{Alnum}\\\\])\\p{Alpha}:\\\\(?!\\\\)");
    /** Karaf saves a value that the web console has typed as {@code I"5"} or {@code B"true"}. */
    private static final Pattern TYPED = Pattern.compile("[TILFDXSCBilfdxscb](\".*\"|\\[.*])");

    private CfgSyntax() {}

    static List<Entry> parse(String text) {
        List<String> lines = text.lines().map(CfgSyntax::trimmed).toList();
        List<Entry> entries = new ArrayList<>();
        int next = 0;
        while (next < lines.size()) {
            int number = next + 1;
            StringBuilder line = new StringBuilder(lines.get(next++));
            if (line.isEmpty() || "#!;".indexOf(line.charAt(0)) >= 0) {
                continue;
            }
            while (isContinued(line)) {
                line.setLength(line.length() - 1);
                line.append(next < lines.size() ? lines.get(next++) : "");
            }
            Matcher parts = ENTRY.matcher(line);
            if (parts.matches()) {
                entries.add(new Entry(number, unescaped(parts.group(1)), value(trimmed(parts.group(2)))));
            }
        }
        return entries;
    }

    private static boolean isContinued(CharSequence line) {
        int backslashes = 0;
        while (backslashes < line.length() && line.charAt(line.length() - 1 - backslashes) == '\\') {
            backslashes++;
        }
        return backslashes % 2 == 1;
    }

    private static String value(String written) {
        Matcher typed = TYPED.matcher(written);
        String value = typed.matches() ? typed.group(1) : written;
        return hasWindowsPath(value) ? value : unescaped(value);
    }

    /** A single backslash after a drive letter, or one that escapes nothing, shows that the value is a Windows path. */
    private static boolean hasWindowsPath(String value) {
        return DRIVE_LETTER.matcher(value).find()
                || ESCAPE.matcher(value).replaceAll("").contains("\\");
    }

    private static String unescaped(String text) {
        return ESCAPE.matcher(text).replaceAll(escape -> {
            String character = escape.group(1) != null
                    ? Character.toString(Integer.parseInt(escape.group(1), 16))
                    : switch (escape.group(2)) {
                        case "t" -> "\t";
                        case "n" -> "\n";
                        case "r" -> "\r";
                        case "f" -> "\f";
                        default -> escape.group(2);
                    };
            return Matcher.quoteReplacement(character);
        });
    }

    private static String trimmed(String text) {
        return OUTER_SPACE.matcher(text).replaceAll("");
    }

    record Entry(int line, String key, String value) {}
}
