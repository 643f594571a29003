package org.lisdiscovery.common.config;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Removes comments from the ends of values. Karaf and Java properties take such a comment as part of the value, so one
 * after a default address would reach the answering point. Text in double quotes is never a comment.
 */
final class TrailingComments {
    private static final String QUOTED = "\"[^\"]*\"";

    /** A unit number at the end of an address part, such as the 4B in {@code Suite #4B}. */
    private static final String UNIT = "(?:\\p{Alpha}?\\d[\\w/-]{0,5}|\\p{Alpha})\\h*(?:[;,]|$)";

    private static final String OTHER_MARKS = "(?<=\\h)(?://|/\\*|<!--|!\\h)";

    /** Finds a comment. A # right before a digit or a star is not one: it belongs to a unit number or a dial string. */
    private static final Pattern COMMENT = Pattern.compile(QUOTED + "|(?<![^\\h;])(#(?![\\d*])|" + OTHER_MARKS + ")");

    private static final Pattern COMMENT_IN_TEXT =
            Pattern.compile(QUOTED + "|(?<![^\\h;])(#(?![\\d*]|\\h?" + UNIT + ")|" + OTHER_MARKS + ")");
    private static final Pattern DOUBTFUL = Pattern.compile(QUOTED + "|(#(?!" + UNIT + "))");

    /**
     * Keys whose values are never cut. Secrets and file names may hold any character, and a wrong one fails visibly.
     * An SQL query that was cut at its own comment would lose its later conditions.
     */
    private static final Pattern VERBATIM_KEY = Pattern.compile(
            ".*(?:password|token|secret|key|user|file|director|lease).*|query", Pattern.CASE_INSENSITIVE);

    private TrailingComments() {}

    /** Returns the properties without comments. The warnings quote no value, since it may be a location. */
    static Map<String, ?> remove(Map<String, ?> properties, Schema<?> schema, Consumer<String> warnings) {
        Map<String, Object> cleaned = new HashMap<>(properties);
        properties.forEach((key, raw) -> {
            if (!(raw instanceof String value)
                    || schema.typeOf(key).isEmpty()
                    || VERBATIM_KEY.matcher(key).matches()) {
                return;
            }
            boolean isText = schema.typeOf(key).orElseThrow() == String.class;
            int comment = find(isText ? COMMENT_IN_TEXT : COMMENT, value);
            if (comment >= 0) {
                cleaned.put(key, value.substring(0, comment));
                warnings.accept(key + ": the comment after the value is ignored; move it to a line of its own, or"
                        + " put double quotes around it if it belongs to the value");
            } else if (isText && find(DOUBTFUL, value) >= 0) {
                warnings.accept(key + ": the text after '#' is used as part of the value; put double quotes around"
                        + " it, or move it to a line of its own if it is a comment");
            }
        });
        return cleaned;
    }

    /** Returns where the pattern's group first matches, or -1. */
    private static int find(Pattern pattern, String value) {
        Matcher matcher = pattern.matcher(value);
        while (matcher.find()) {
            if (matcher.group(1) != null) {
                return matcher.start();
            }
        }
        return -1;
    }
}
