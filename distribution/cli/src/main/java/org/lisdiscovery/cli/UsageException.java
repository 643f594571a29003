package org.lisdiscovery.cli;

import java.util.function.Function;
import org.lisdiscovery.common.concurrent.Failures;

/** An error in the command line or the configuration. The message names the option or argument. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UsageException(String message) {
        super(message);
    }

    /** Parses what the user gave for {@code name}; the parser refuses with an {@link IllegalArgumentException}. */
    static <T> T parse(String name, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new UsageException(name + ": " + Failures.describe(e));
        }
    }
}
