package org.lisdiscovery.places;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.lisdiscovery.places.Finding.Kind;

/** What the reading of a file found. It keeps the first 10,000 of each kind, and counts the rest. Not thread-safe. */
public final class Findings {
    private static final int MAX_KEPT = 10_000;
    private static final int MAX_LENGTH = 400;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private final Map<Kind, List<Finding>> kept = new EnumMap<>(Kind.class);
    private final Map<Kind, Integer> counts = new EnumMap<>(Kind.class);

    public void add(Kind kind, int row, String column, String text) {
        if (counts.merge(kind, 1, Integer::sum) <= MAX_KEPT) {
            kept.computeIfAbsent(kind, none -> new ArrayList<>()).add(new Finding(row, line(column), line(text)));
        }
    }

    public void fault(int row, String column, String text) {
        add(Kind.FAULT, row, column, text);
    }

    public void warning(int row, String column, String text) {
        add(Kind.WARNING, row, column, text);
    }

    public int count(Kind kind) {
        return counts.getOrDefault(kind, 0);
    }

    public boolean isFaulty() {
        return count(Kind.FAULT) > 0;
    }

    /** Returns the findings that were kept, by row. */
    public List<Finding> of(Kind kind) {
        return kept.getOrDefault(kind, List.of()).stream()
                .sorted(Comparator.comparingInt(Finding::row))
                .toList();
    }

    /** Returns up to {@code limit} findings as text, and then a line that counts the rest. */
    public List<String> lines(Kind kind, int limit) {
        List<String> lines = new ArrayList<>();
        of(kind).stream().limit(limit).forEach(finding -> lines.add(finding.toString()));
        if (count(kind) > lines.size()) {
            lines.add("and " + (count(kind) - lines.size()) + " more");
        }
        return lines;
    }

    /** A header or a quoted value may be any text, of any length. */
    private static String line(String text) {
        String cut = text.length() <= MAX_LENGTH
                ? text
                : text.substring(0, MAX_LENGTH / 2) + " ... " + text.substring(text.length() - MAX_LENGTH / 2);
        return UNPRINTABLE.matcher(cut).replaceAll(" ");
    }
}
