package org.lisdiscovery.pidf;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads {@code xs:dateTime}, also in the looser forms that servers write: without seconds or offset, or with a space.
 */
final class DateTimes {

    private static final Pattern ANY = Pattern.compile(
            "\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d(?::(\\d\\d)(?:\\.(\\d{1,9}))?)?\\d* ?(Z|[+-]\\d\\d(?::?\\d\\d)?)?");

    private DateTimes() {}

    static Optional<Instant> read(String given) {
        try {

            String text = given.strip().toUpperCase(Locale.ROOT);
            Matcher parts = ANY.matcher(text);
            if (!parts.matches()) {
                return Optional.empty();
            }
            int seconds = parts.group(1) == null ? 0 : number(parts.group(1), 0, 2);
            int nanos = parts.group(2) == null ? 0 : number(parts.group(2) + "00000000", 0, 9);
            return Optional.of(
                    at(text, seconds, nanos, parts.group(3) == null ? ZoneOffset.UTC : ZoneOffset.of(parts.group(3))));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static Instant at(String text, int seconds, int nanos, ZoneOffset offset) {
        LocalDate date = LocalDate.of(number(text, 0, 4), number(text, 5, 2), number(text, 8, 2));
        return text.startsWith("24:00", 11)
                ? date.plusDays(1).atStartOfDay().toInstant(offset)
                : date.atTime(LocalTime.of(number(text, 11, 2), number(text, 14, 2), seconds, nanos))
                        .toInstant(offset);
    }

    private static int number(String text, int start, int digits) {
        return Integer.parseInt(text, start, start + digits, 10);
    }
}
