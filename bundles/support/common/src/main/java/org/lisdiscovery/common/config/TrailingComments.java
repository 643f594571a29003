package org.lisdiscovery.common.config;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes comments off the ends of values. To Karaf and to Java properties, such a comment is part of the value, and in
 * a default address it would reach the answering point. Text in double quotes is never a comment.
 */
final class TrailingComments {
    private static final String QUOTED = "\"[^\"]*\"";

    /** A unit's number that ends an element of an address, as after the sign in {@code Suite #4B}. */
    private static final String UNIT = "(?:\\p{Alpha}?\\d[\\w/-]{0,5}|\\p{Alpha})\\h*(?:[;,]|$)";

    private static final String OTHER_MARKS = "(?<=\\h)(?://|/\\*|<!--|!\\h)";

    /** A number sign right before a digit or a star is a unit's number or a dial string. */
    private static final Pattern COMMENT = Pattern.compile(QUOTED + "|(?<![^\\h;])(#(?![\\d*])|" + OTHER_MARKS + ")");

    private static final Pattern COMMENT_IN_TEXT =
            Pattern.compile(QUOTED + "|(?<![^\\h;])(#(?![\\d*]|\\h?" + UNIT + ")|" + OTHER_MARKS + ")");
    private static final Pattern DOUBTFUL = Pattern.compile(QUOTED + "|(#(?!" + UNIT + "))");

    /** Secrets and file names may hold anything, and a wrong one does not go unnoticed. */
    private static final Pattern VERBATIM_KEY =
            Pattern.compile(".*(?:password|token|secret|key|user|file|director|lease).*", Pattern.CASE_INSENSITIVE);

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
