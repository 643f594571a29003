package org.lisdiscovery.status;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Whether an emergency call would get its location now.
 *
 * @param findings at least one for each check that applies, in a fixed order
 */
public record Health(List<Finding> findings) {
    public Health {
        findings = List.copyOf(findings);
    }

    /** Returns the level of the worst finding. */
    public Level level() {
        return findings.stream()
                .map(Finding::level)
                .max(Comparator.naturalOrder())
                .orElse(Level.OK);
    }

    /** How serious a finding is, from best to worst. */
    public enum Level {
        OK,
        /** Calls are served, but somebody should look. */
        WARNING,
        /** A part that is meant to work does not. */
        CRITICAL;

        /** Returns the word that the views show. */
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * What one check found. Its texts are single lines.
     *
     * @param check {@code locator}, {@code configuration}, {@code places}, {@code host}, {@code proxy} or
     *     {@code calls}
     * @param advice what to do; present unless the level is OK
     */
    public record Finding(String check, Level level, String reason, Optional<String> advice) {}
}
