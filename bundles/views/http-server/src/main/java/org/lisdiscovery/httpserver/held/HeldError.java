package org.lisdiscovery.httpserver.held;

import java.util.concurrent.CompletionException;
import org.lisdiscovery.common.concurrent.Failures;

/** The HELD error that a request gets (RFC 5985 §6.3). */
public final class HeldError extends RuntimeException {
    static final String BAD_IDENTIFIER = "badIdentifier";

    private static final long serialVersionUID = 1;

    private final String code;

    public HeldError(String code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    public static HeldError badIdentifier(String message) {
        return new HeldError(BAD_IDENTIFIER, message);
    }

    /** Returns the HELD error that failed a stage. Any other failure is thrown on. */
    public static HeldError from(Throwable failure) {
        if (Failures.unwrap(failure) instanceof HeldError error) {
            return error;
        }
        throw new CompletionException(failure);
    }

    public String code() {
        return code;
    }
}
