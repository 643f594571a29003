package org.lisdiscovery.common.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.text.TextFiles;

/**
 * Checks single configuration values. A failed check throws a {@link BadSettingException} with the key's name. A parser
 * refuses a value by throwing an {@link IllegalArgumentException}.
 */
public final class Settings {
    private Settings() {}

    public static int inRange(String key, int value, int min, int max) {
        if (value < min || value > max) {
            throw new BadSettingException(key, value + " is out of range: use " + min + " to " + max);
        }
        return value;
    }

    public static Duration millis(String key, int value, int min, int max) {
        return Duration.ofMillis(inRange(key, value, min, max));
    }

    public static Duration seconds(String key, int value, int min, int max) {
        return Duration.ofSeconds(inRange(key, value, min, max));
    }

    public static <T> T parse(String key, String value, Function<String, T> parser) {
        try {
            return parser.apply(value);
        } catch (IllegalArgumentException e) {
            throw new BadSettingException(key, Failures.describe(e));
        }
    }

    /** Parses a value that may be left empty. */
    public static <T> Optional<T> optional(String key, String value, Function<String, T> parser) {
        return value.isEmpty() ? Optional.empty() : Optional.of(parse(key, value, parser));
    }

    /** Returns the secret that is given either as the value of {@code key}, or in the file that {@code key.file} names. */
    public static Optional<String> secret(String key, String value, String file) {
        if (!value.isEmpty() && !file.isEmpty()) {
            throw new BadSettingException(key + ".file", "set either it or " + key + ", not both");
        }
        return optional(
                        key + ".file",
                        file,
                        path -> TextFiles.read(Path.of(path)).strip())
                .or(() -> Optional.of(value))
                .filter(secret -> !secret.isEmpty());
    }

    public static <T> List<T> each(String key, String[] values, Function<String, T> parser) {
        return Stream.of(values).flatMap(value -> items(key, value, parser)).toList();
    }

    /**
     * Parses a value as one item, or else as a list: quotes keep an item together, but people also quote a whole list.
     */
    private static <T> Stream<T> items(String key, String value, Function<String, T> parser) {
        try {
            return Stream.of(parse(key, value, parser));
        } catch (BadSettingException asOneItem) {
            try {
                List<T> items = Values.items(value).map(parser).toList();
                if (items.size() > 1) {
                    return items.stream();
                }
            } catch (IllegalArgumentException asList) {
                asOneItem.addSuppressed(asList);
            }
            throw asOneItem;
        }
    }
}
