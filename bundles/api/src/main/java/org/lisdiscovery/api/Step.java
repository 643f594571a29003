package org.lisdiscovery.api;

import java.time.Duration;
import java.util.Objects;

/**
 * One line of a {@link Report}: something that was tried or skipped, and what came of it.
 *
 * <p>Steps are safe to log. They never hold a location, a location URI or a credential, and their text is cut to one
 * line of printable characters, whatever the network sent.
 *
 * @param step the kind of work, such as {@code source}, {@code naptr} or {@code held}; later versions may add kinds
 * @param subject what it was about: a source's name, a DNS name, a LIS URI
 * @param status how it went, for programs
 * @param result how it went, for people
 * @param elapsed how long it took
 */
public record Step(String step, String subject, Status status, String result, Duration elapsed) {
    /** The kind of step for a NAPTR query. */
    public static final String NAPTR = "naptr";

    /** The kind of step for a single NAPTR record that was passed over or is odd. */
    public static final String NAPTR_RECORD = "naptr-record";

    /** The kind of step for a look into the cache of locations. */
    public static final String CACHE = "cache";

    /** The kind of step for the form in which a location goes on a request. */
    public static final String CONVEY = "convey";

    /** The kind of step for a location that a route finder cannot route on. */
    public static final String LOCATION = "location";

    /** The kind of step for the choice of an answering point. */
    public static final String ROUTE = "route";

    private static final int MAX_LENGTH = 500;

    /** Makes the text printable. */
    public Step {
        step = printable(step);
        subject = printable(subject);
        result = printable(result);
        Objects.requireNonNull(status, "status");
        Objects.requireNonNull(elapsed, "elapsed");
    }

    /** Creates a step that took no time, such as a decision. */
    public Step(String step, String subject, Status status, String result) {
        this(step, subject, status, result, Duration.ZERO);
    }

    private static String printable(String text) {
        if (text.length() <= MAX_LENGTH && isPlainAscii(text)) {
            return text;
        }
        StringBuilder line = new StringBuilder();
        text.codePoints().limit(MAX_LENGTH).forEach(c -> line.appendCodePoint(isPrintable(c) ? c : ' '));
        return text.codePointCount(0, text.length()) > MAX_LENGTH ? line + "..." : line.toString();
    }

    private static boolean isPlainAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    private static boolean isPrintable(int codePoint) {
        return switch (Character.getType(codePoint)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            default -> true;
        };
    }

    /** How a step went. */
    public enum Status {
        /** It gave what was wanted. */
        OK,
        /** It was answered, and there is nothing there. */
        ABSENT,
        /** It went wrong, or was not answered. */
        FAILED,
        /** It was not tried, or its result was not used. */
        SKIPPED,
        /** It worked, but in a way that an operator should know of. */
        WARNING
    }
}
