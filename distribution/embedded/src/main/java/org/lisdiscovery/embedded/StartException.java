package org.lisdiscovery.embedded;

/**
 * The suite did not start, and nothing of it is left running. The message is one line for the operator: it names the
 * file, key or plugin at fault, and the cause.
 */
public final class StartException extends Exception {
    private static final long serialVersionUID = 1;

    StartException(String message, Throwable cause) {
        super(message, cause);
    }
}
