package gov.nist.core;

import org.jspecify.annotations.Nullable;

/** Where every class of the stack gets its logger. Whatever the stack's properties say, it is a {@link LogWriter}. */
public final class CommonLogger {
    /** The stack writes this field, so it has to exist. Nothing reads it. */
    public static @Nullable StackLogger legacyLogger;

    /** The stack writes this field, so it has to exist. Nothing reads it. */
    public static boolean useLegacyLogger;

    private CommonLogger() {}

    public static StackLogger getLogger(Class<?> user) {
        return getLogger(user.getName());
    }

    public static StackLogger getLogger(String name) {
        return new LogWriter(name);
    }
}
