package org.lisdiscovery.httpserver.held;

import java.util.concurrent.CompletionException;
import org.lisdiscovery.common.concurrent.Failures;

/** The HELD error that a request gets (RFC 5985 §6.3). */
public final class HeldError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String code;
    private final boolean wantsAddress;

    public HeldError(String code, String message) {
        this(code, message, false);
    }

    private HeldError(String code, String message, boolean wantsAddress) {
        super(message, null, false, false);
        this.wantsAddress = wantsAddress;
        this.code = code;
    }

    /** Returns the error for identifiers that name no one address, which asks for {@code ip} (RFC 6155 §2.2). */
    static HeldError badIdentifier(String message) {
        return new HeldError("badIdentifier", message, true);
    }

    /** Returns the HELD error that failed a stage. Any other failure is thrown on. */
    public static HeldError from(Throwable failure) {
        if (Failures.unwrap(failure) instanceof HeldError error) {
            return error;
        }
        throw new CompletionException(failure);
    }

    boolean wantsAddress() {
        return wantsAddress;
    }

    public String code() {
        return code;
    }
}
