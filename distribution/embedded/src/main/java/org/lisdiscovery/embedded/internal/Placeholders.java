package org.lisdiscovery.embedded.internal;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.text.TextFiles;

/** Karaf's two kinds of placeholder. A placeholder's value is expanded again only if it comes from another key. */
final class Placeholders {
    private static final int MAX_EXPANSIONS = 1000;
    private static final Pattern VARIABLE = Pattern.compile("(.*?)(?::([-+])(.*))?", Pattern.DOTALL);
    private static final Pattern INTERPOLATION =
            Pattern.compile("\\$\\[(env|prop|secret):([^];]+)(?:[^]]*?;default=([^];]*))?[^]]*]");
    /** Karaf's escape for a literal dollar sign and brace. */
    private static final String ESCAPED_START = "$\\{";

    private final Map<String, String> keys;
    private final Path directory;
    private final Function<String, @Nullable String> environment;
    private final Consumer<String> warnings;
    private final Deque<String> expanding = new ArrayDeque<>();
    private int expansions;

    Placeholders(
            Map<String, String> keys,
            Path directory,
            Function<String, @Nullable String> environment,
            Consumer<String> warnings) {
        this.keys = keys;
        this.directory = directory;
        this.environment = environment;
        this.warnings = warnings;
    }

    String expand(String text) {
        if (++expansions > MAX_EXPANSIONS) {
            throw new IllegalArgumentException("it has more than " + MAX_EXPANSIONS + " placeholders");
        }
        StringBuilder result = new StringBuilder();
        Matcher interpolation = INTERPOLATION.matcher(text);
        int at = 0;
        while (at < text.length()) {
            int end = text.startsWith("${", at) ? closingBrace(text, at) : -1;
            if (end > 0) {
                result.append(variable(text.substring(at + 2, end)));
                at = end + 1;
            } else if (interpolation.region(at, text.length()).lookingAt()) {
                result.append(interpolated(interpolation.group(1), interpolation.group(2), interpolation.group(3)));
                at = interpolation.end();
            } else if (text.startsWith(ESCAPED_START, at)) {
                result.append("${");
                at += ESCAPED_START.length();
            } else {
                result.append(text.charAt(at++));
            }
        }
        return result.toString();
    }

    private static int closingBrace(String text, int start) {
        int depth = 0;
        for (int at = start; at < text.length(); at++) {
            if (text.startsWith("${", at)) {
                depth++;
            } else if (text.charAt(at) == '}' && --depth == 0) {
                return at;
            }
        }
        return -1;
    }

    private String variable(String inside) {
        Matcher parts = VARIABLE.matcher(inside);
        if (!parts.matches() || parts.group(2) == null) {
            return orEmpty(lookUp(expand(inside)), inside);
        }
        String value = Objects.requireNonNullElse(lookUp(expand(parts.group(1))), "");
        boolean useAlternative = parts.group(2).equals("-") == value.isEmpty();
        return useAlternative ? expand(parts.group(3)) : value;
    }

    private @Nullable String lookUp(String name) {
        if (name.startsWith("env:")) {
            return environment.apply(name.substring("env:".length()));
        }
        String other = keys.get(name);
        if (other == null) {
            return property(name);
        }
        if (expanding.contains(name)) {
            throw new IllegalArgumentException("${" + name + "} refers to itself");
        }
        expanding.push(name);
        String value = expand(other);
        expanding.pop();
        return value;
    }

    private @Nullable String property(String name) {
        String value = name.isEmpty() ? null : System.getProperty(name);
        return value != null
                ? value
                : switch (name) {
                    case "karaf.etc" -> directory.toString();
                    case "karaf.base", "karaf.home" ->
                        Objects.requireNonNullElse(directory.getParent(), directory)
                                .toString();
                    default -> null;
                };
    }

    private String interpolated(String kind, String name, @Nullable String otherwise) {
        if (kind.equals("secret")) {
            return TextFiles.read(directory.resolve(name)).strip();
        }
        String value = kind.equals("env") ? environment.apply(name) : property(name);
        return orEmpty(value == null ? otherwise : value, kind + ":" + name);
    }

    private String orEmpty(@Nullable String value, String name) {
        if (value == null) {
            warnings.accept(name + " is not set, so it stands for nothing");
        }
        return Objects.requireNonNullElse(value, "");
    }
}
