package org.lisdiscovery.pidf;

/** A document that cannot be used. The message gives the cause and quotes nothing, so it is safe in a report. */
public final class BadDocumentException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public BadDocumentException(String cause) {
        super(cause);
    }
}
