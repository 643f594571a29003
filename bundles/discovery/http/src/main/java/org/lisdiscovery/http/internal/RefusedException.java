package org.lisdiscovery.http.internal;

/** Ends a request for a reason of our own. Unlike a library's, its message is known to be safe in a step. */
final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    RefusedException(String reason) {
        super(reason, null, false, false);
    }
}
