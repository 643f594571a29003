package org.lisdiscovery.common.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;

/** Guesses what was meant by a name that does not exist. */
public final class Spelling {
    private Spelling() {}

    /** Returns the known name that is most like the unknown one. There must be at least one known name. */
    public static String nearest(String unknown, Collection<String> known) {
        return known.stream()
                .min(Comparator.comparing((String name) -> !name.startsWith(unknown))
                        .thenComparingInt(name -> editDistance(name, unknown)))
                .orElseThrow();
    }

    /** Returns how many characters must be added, dropped or replaced to make one text into the other. */
    public static int editDistance(String one, String other) {
        int[] row = new int[other.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= one.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= other.length(); j++) {
                int replaced = diagonal + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[other.length()];
    }
}
